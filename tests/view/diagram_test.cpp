#include <string_view>

#include "hintsynth/view/write_html.hpp"
#include "hintsynth/view/write_svg.hpp"
#include "test.hpp"
#include "view/machine_to_draw.hpp"

namespace diagram_test {
using namespace hintsynth;
using detail::Pixels;
using detail::Point;

Index occurrences(std::string_view text, std::string_view part) {
  Index count = 0;
  for (auto at = text.find(part); at != std::string_view::npos; at = text.find(part, at + 1)) {
    ++count;
  }
  return count;
}

struct Box {
  Point centre;
  Point size;

  [[nodiscard]] bool meets(const Box& other) const {
    return 2 * detail::magnitude(centre.x - other.centre.x) < size.x + other.size.x &&
           2 * detail::magnitude(centre.y - other.centre.y) < size.y + other.size.y;
  }
};

Pixels distance(Point one, Point other) {
  const Point way = one - other;
  return detail::square_root(way.x * way.x + way.y * way.y);
}

// Points along a curve of Layout::curves.
List<Point> samples(const List<Point>& curve) {
  constexpr Pixels parts = 16;
  List<Point> points;
  for (Index at = 1; at + 3 < curve.size(); at += 3) {
    for (Pixels t = 0; t <= parts; ++t) {
      const Pixels s = parts - t;
      const List<Pixels> weights{s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
      Point sum;
      for (Index control = 0; control < 4; ++control) {
        sum.x += weights[control] * curve[at + control].x;
        sum.y += weights[control] * curve[at + control].y;
      }
      points.push_back({sum.x / (parts * parts * parts), sum.y / (parts * parts * parts)});
    }
  }
  return points;
}

TEST(nothing_in_a_diagram_overlaps_or_leaves_the_picture) {
  test::Random random(1);
  for (Index round = 0; round < 45; ++round) {
    const detail::Diagram diagram =
        detail::state_diagram(test::machine_to_draw(random, 1 + round % 15));
    List<Point> sizes;
    for (Index arrow = 0; arrow < diagram.arrows.size(); ++arrow) {
      sizes.push_back({30 + random.below(250), 22 + 16 * random.below(4)});
    }
    const detail::Layout layout = detail::lay_out(diagram, detail::Layers(diagram), sizes);
    List<Box> boxes;
    for (const Point centre : layout.nodes) {
      boxes.push_back({centre, {2 * detail::node_radius, 2 * detail::node_radius}});
    }
    for (Index arrow = 0; arrow < sizes.size(); ++arrow) {
      boxes.push_back({layout.labels[arrow], sizes[arrow]});
    }
    for (Index at = 0; at < boxes.size(); ++at) {
      const auto [centre, size] = boxes[at];
      CHECK(2 * centre.x >= size.x && 2 * (layout.size.x - centre.x) >= size.x);
      CHECK(2 * centre.y >= size.y && 2 * (layout.size.y - centre.y) >= size.y);
      for (Index earlier = 0; earlier < at; ++earlier) {
        CHECK(!boxes[at].meets(boxes[earlier]));
      }
    }
    for (Index at = 0; at < diagram.arrows.size(); ++at) {
      const detail::Arrow& arrow = diagram.arrows[at];
      const List<Point>& curve = layout.curves[at];
      CHECK(detail::magnitude(distance(curve[0], layout.nodes[arrow.target]) -
                              detail::node_radius) <= 1);
      CHECK(detail::magnitude(distance(curve.back(), layout.nodes[arrow.source]) -
                              detail::node_radius) <= 1);
      bool meets_its_label = false;
      for (const Point point : samples(curve)) {
        for (Index node = 0; node < layout.nodes.size(); ++node) {
          REQUIRE(node == arrow.source || node == arrow.target ||
                  distance(point, layout.nodes[node]) >= detail::node_radius);
        }
        for (Index label = 0; label < sizes.size(); ++label) {
          const Box& box = boxes[layout.nodes.size() + label];
          meets_its_label = meets_its_label || (label == at && box.meets({point, {8, 8}}));
          REQUIRE(label == at || !box.meets({point, {-4, -4}}));
        }
      }
      CHECK(meets_its_label);
    }
  }
}

TEST(arrows_meet_the_rim_of_a_wide_node) {
  constexpr Pixels stretch = 40;
  test::Random random(5);
  for (Index round = 0; round < 12; ++round) {
    detail::Diagram diagram = detail::state_diagram(test::machine_to_draw(random, 2 + round));
    diagram.page_width = round % 2 == 0 ? 100 : 10'000;
    const List<Point> sizes(diagram.arrows.size(), {200, 22});
    const detail::Layout layout = detail::lay_out(diagram, detail::Layers(diagram), sizes, stretch);
    for (Index at = 0; at < diagram.arrows.size(); ++at) {
      const Point way = layout.curves[at][0] - layout.nodes[diagram.arrows[at].target];
      const Point nearest{detail::larger(-stretch, detail::smaller(way.x, stretch)), 0};
      CHECK(detail::magnitude(distance(way, nearest) - detail::node_radius) <= 1);
    }
  }
}

TEST(a_diagram_shows_every_state_and_edge) {
  test::Random random(2);
  const Machine machine = test::machine_to_draw(random, 6);
  const Result<Text> svg = write_svg(machine);
  REQUIRE(svg);
  CHECK_EQ(occurrences(*svg, "<circle"), machine.size());
  for (Index state = 0; state < machine.size(); ++state) {
    for (const Edge& edge : machine.states[state]) {
      const Text ends =
          Text("data-from=\"") + decimal(state) + "\" data-to=\"" + decimal(edge.target) + "\"";
      CHECK_EQ(occurrences(*svg, ends), 2U);  // The arrow and its label.
    }
  }
  CHECK_EQ(occurrences(*svg, "learned from an example"), 1U);
  CHECK(occurrences(*svg, "stroke-dasharray") > 1);
}

TEST(a_diagram_of_too_many_states_is_refused) {
  test::Random random(3);
  const Result<Text> svg = write_svg(test::machine_to_draw(random, 65));
  CHECK(!svg && svg.error().message.view().starts_with("the machine has 65 states"));
}

TEST(markup_is_escaped_and_stays_valid_xml) {
  CHECK(detail::escape_markup("<a b=\"&\">") == "&lt;a b=&quot;&amp;&quot;&gt;");
  CHECK(detail::escape_markup("\xC3\xA9\xF0\x9F\x9A\xB2") == "\xC3\xA9\xF0\x9F\x9A\xB2");
  for (const char* bad : {"\x01", "\xC3", "\x80", "\xFF"}) {
    CHECK(detail::escape_markup(bad) == "\xEF\xBF\xBD");
  }
  CHECK_EQ(occurrences(detail::escape_markup("\xED\xA0\x80"), "\xEF\xBF\xBD"), 3U);
  CHECK(detail::wrap_words("one two three", 7) == List<Text>{"one two", "three"});
}

TEST(users_text_stays_text_on_the_page) {
  const Text hostile = "</script><marquee title=\"&\">";
  Machine machine;
  machine.signals.add(hostile, Role::input);
  machine.signals.add({.name = "out", .role = Role::output, .values = {hostile, "calm"}});
  const Bdd on = machine.bdds.variable(0);
  machine.states = {{{on, {no_letter}}, {!on, {any_letter}}}};
  const Text html = write_html(machine, {.title = hostile,
                                         .explanation = hostile,
                                         .problem = hostile,
                                         .frames = {{hostile, hostile}}});
  CHECK_EQ(occurrences(html, "<marquee"), 0U);
  CHECK_EQ(occurrences(html, "</script>"), 2U);
  CHECK_EQ(occurrences(html, " src="), 0U);
  CHECK_EQ(occurrences(html, " href="), 0U);
}

TEST(the_page_does_not_cap_the_height_of_a_diagram) {
  test::Random random(2);
  const Text html = write_html(test::machine_to_draw(random, 6));
  CHECK_EQ(occurrences(html, "<div class=\"view whole\"><svg"), 1U);
  CHECK_EQ(occurrences(html, ".view.whole { max-height: none; }"), 1U);
}

TEST(labels_wrap_only_where_the_diagram_is_too_wide) {
  const auto unwrapped_labels = [](Index layers) {
    // Many arrows side by side rule out the upright layout, and the chain sets the width.
    detail::Diagram diagram;
    for (Index node = 0; node < layers + 8; ++node) {
      diagram.nodes.push_back({decimal(node), node == 0, false});
    }
    const detail::Caption caption{"request & !blocked & !emergency", "go"};
    for (Index leaf = layers; leaf < layers + 8; ++leaf) {
      diagram.connect(0, leaf, caption);
    }
    for (Index node = 0; node + 1 < layers; ++node) {
      diagram.connect(node, node + 1, caption);
    }
    return occurrences(detail::DiagramSvg(diagram).write(""), "!blocked &amp; !emergency");
  };
  CHECK_EQ(unwrapped_labels(2), 9U);
  CHECK_EQ(unwrapped_labels(6), 0U);
}

TEST(a_large_machine_gets_the_table_alone) {
  test::Random random(4);
  CHECK_EQ(occurrences(write_html(test::machine_to_draw(random, 15)), "<svg"), 1U);
  const Text html = write_html(test::machine_to_draw(random, 16));
  CHECK_EQ(occurrences(html, "<svg"), 0U);
  CHECK_EQ(occurrences(html, "<tbody"), 16U);
}

}  // namespace diagram_test
