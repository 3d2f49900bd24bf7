// A Diagram as SVG. Colours are attributes, which every viewer reads; the classes are for the page.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/list.hpp"
#include "hintsynth/support/text.hpp"
#include "hintsynth/text/filled.hpp"
#include "hintsynth/text/markup.hpp"
#include "hintsynth/view/diagram.hpp"
#include "hintsynth/view/diagram_layout.hpp"

namespace hintsynth::detail {

class DiagramSvg {
  // Clang evaluates a member template at compile time only if it is defined before its use.
  template <class... Values>
  constexpr void put(std::string_view pattern, const Values&... values) {
    svg_ += filled(pattern, values...);
  }

  // Calls `write` with the number of each arrow. Those between the same nodes share a group.
  template <class Write>
  constexpr void group_by_ends(Write write) {
    const auto ends = [&](Index at) {
      return pair_key(diagram_.arrows[at].source, diagram_.arrows[at].target);
    };
    List<Index> order = indices(diagram_.arrows.size());
    sort(order, [&](Index left, Index right) { return ends(left) < ends(right); });
    for (Index at = 0; at < order.size();) {
      const std::uint64_t shared = ends(order[at]);
      put(R"(<g data-from="$0" data-to="$1">)", first_of(shared), second_of(shared));
      for (; at < order.size() && ends(order[at]) == shared; ++at) {
        write(order[at]);
      }
      svg_ += "</g>\n";
    }
  }

 public:
  constexpr explicit DiagramSvg(const Diagram& diagram) : diagram_(diagram) {
    for (const Diagram::Node& node : diagram.nodes) {
      for (const Text& line : node.title) {
        stretch_ =
            larger(stretch_, larger(1, width_of(screen_columns(line)) / 2 + 12 - node_radius));
      }
    }
  }

  /// `title` is what a screen reader says.
  constexpr Text write(std::string_view title) {
    const Layers graph(diagram_);
    Draft chosen = draft(graph, line_columns);
    // A picture that is shrunk to the page's width stays larger with narrower, taller labels.
    for (const Index columns : {line_columns / 2, line_columns / 3}) {
      if (chosen.layout.size.x > diagram_.page_width) {
        if (Draft narrow = draft(graph, columns); narrow.layout.size.x < chosen.layout.size.x) {
          chosen = std::move(narrow);
        }
      }
    }
    const Layout& layout = chosen.layout;
    open(layout.size, title);
    group_by_ends([&](Index at) { write_arrow(diagram_.arrows[at], layout.curves[at]); });
    group_by_ends([&](Index at) {
      write_label(diagram_.arrows[at], chosen.labels[at], layout.labels[at], chosen.sizes[at]);
    });
    for (Index at = 0; at < diagram_.nodes.size(); ++at) {
      write_node(at, layout.nodes[at], layout.starts[at]);
    }
    write_footer(layout.size.y + 6);
    return svg_ + "</svg>\n";
  }

 private:
  // One line of a label: part of a condition, then part of an effect.
  using Line = Caption;
  struct Draft {
    List<List<Line>> labels{};
    List<Point> sizes{};
    Layout layout{};
  };
  struct Pen {
    std::string_view name;
    std::string_view stroke;
    std::string_view text;
    std::string_view paper;
    std::string_view width;
    std::string_view dashes;
  };
  static constexpr Index line_columns = 40;
  static constexpr Pixels line_height = 16;
  static constexpr Pixels footer_height = 20;
  static constexpr Pixels legend_sample = 34;

  static constexpr Pen pen(Ink ink) {
    constexpr Pen pens[] = {
        {"plain", "#566173", "#2b3442", "#f4f5f7", "1.3", ""},
        {"completed", "#7d8796", "#505a69", "#f4f5f7", "1.3", R"( stroke-dasharray="5 4")"},
        {"learned", "#2563c9", "#17458f", "#eaf1fd", "2", ""},
        {"marked", "#d1490f", "#9a3409", "#fdf0e8", "2", ""},
        {"refused", "#a21caf", "#7a1584", "#faebfb", "2", R"( stroke-dasharray="2 3")"}};
    return pens[static_cast<Index>(ink)];
  }
  // Monospaced fonts of 12 pixels are at most 7.25 wide.
  static constexpr Pixels width_of(Index columns) { return (Pixels{columns} * 29 + 3) / 4; }
  static constexpr Index columns_of(const Line& line) {
    const bool both = !line.condition.empty() && !line.effect.empty();
    return screen_columns(line.condition) + screen_columns(line.effect) + (both ? 1 : 0);
  }

  // Breaks only after `&` and `|`, so that a comparison stays on one line.
  static constexpr List<Text> wrap_formula(std::string_view text, Index columns) {
    List<Text> lines;
    while (!text.empty()) {
      const std::size_t conjunction = text.find("& ");
      const std::size_t disjunction = text.find("| ");
      const std::size_t last = conjunction < disjunction ? conjunction : disjunction;
      const std::string_view piece =
          last == std::string_view::npos ? text : text.substr(0, last + 1);
      text.remove_prefix(piece.size() < text.size() ? piece.size() + 1 : piece.size());
      if (!lines.empty() && screen_columns(lines.back()) + screen_columns(piece) < columns) {
        lines.back() += Text(" ") + piece;
      } else {
        lines.append(wrap_words(piece, line_columns));
      }
    }
    return lines;
  }

  static constexpr List<Line> lines_of(const Arrow& arrow, Index columns) {
    List<Line> lines;
    for (const Caption& caption : arrow.captions) {
      for (const Text& part : wrap_formula(caption.condition, columns)) {
        lines.push_back({part, {}, caption.ink, caption.edge});
      }
      if (caption.effect.empty()) {
        continue;
      }
      const Text effect = Text("/ ") + caption.effect;
      if (columns_of(lines.back()) + screen_columns(effect) < columns) {
        lines.back().effect = effect;
        continue;
      }
      for (const Text& part : wrap_words(effect, columns)) {
        lines.push_back({{}, part, caption.ink, caption.edge});
      }
    }
    return lines;
  }

  [[nodiscard]] constexpr Draft draft(const Layers& graph, Index columns) const {
    // Where arrows are hard to follow, each label also says where its arrow goes.
    const bool tangled = 2 * graph.crossing_count > diagram_.arrows.size();
    Draft made;
    for (const Arrow& arrow : diagram_.arrows) {
      made.labels.push_back(lines_of(arrow, columns));
      if (const Text& target = diagram_.nodes[arrow.target].name; tangled && target.size() > 3) {
        made.labels.back().push_back({{}, Text("\xE2\x86\x92 ") + target, arrow.ink, none});
      } else if (tangled) {
        Text& first = made.labels.back()[0].condition;
        first = diagram_.nodes[arrow.source].name + "\xE2\x86\x92" +
                diagram_.nodes[arrow.target].name + ": " + first;
      }
      made.sizes.push_back(size_of(made.labels.back()));
    }
    made.layout = lay_out(diagram_, graph, made.sizes, stretch_);
    return made;
  }

  static constexpr Point size_of(const List<Line>& lines) {
    Pixels width = 0;
    for (const Line& line : lines) {
      width = larger(width, width_of(columns_of(line)));
    }
    return {width + 14, lines.size() * line_height + 6};
  }

  static constexpr Text pair(Point point) { return filled("$0,$1", point.x, point.y); }

  static constexpr Pixels legend_width(const LegendEntry& entry) {
    return legend_sample + width_of(screen_columns(entry.meaning)) + 32;
  }

  constexpr void open(Point size, std::string_view title) {
    Pixels legend = 0;
    for (const LegendEntry& entry : diagram_.legend) {
      legend += legend_width(entry);
    }
    size.x = larger(size.x, legend);
    for (const Text& note : diagram_.footnotes) {
      footnotes_.append(wrap_words(note, static_cast<Index>(larger(size.x, 480) * 4 / 29 - 4)));
    }
    for (const Text& line : footnotes_) {
      size.x = larger(size.x, width_of(screen_columns(line)) + 28);
    }
    size.y += (footnotes_.size() + (legend == 0 ? 0 : 1)) * footer_height + 6;
    put(R"(<svg xmlns="http://www.w3.org/2000/svg" class="diagram" role="img")");
    put(R"( width="$0" height="$1" viewBox="0 0 $0 $1")", size.x, size.y);
    put(R"( font-family="ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',monospace")");
    put(" font-size=\"12\">\n<title>$0</title>\n", escape_markup(title));
    put("<rect class=\"paper\" width=\"100%\" height=\"100%\" rx=\"8\" fill=\"#fff\"/>\n");
  }

  constexpr void write_stroke(Ink ink, std::string_view path) {
    put(R"(<path class="line" fill="none" stroke="$0" stroke-width="$1"$2 d="$3"/>)",
        pen(ink).stroke, pen(ink).width, pen(ink).dashes, path);
  }

  constexpr void write_head(Ink ink, Point tip, Point towards) {
    const Point back = with_length(towards - tip, arrowhead_length);
    const Point wing = with_length({-back.y, back.x}, 4);
    put(R"(<path class="head" fill="$0" d="M$1 $2 $3z"/>)", pen(ink).stroke, pair(tip),
        pair(tip + back + wing), pair(tip + back - wing));
  }

  constexpr void open_group(std::string_view kind, const Arrow& arrow) {
    Text edges;
    for (const Caption& caption : arrow.captions) {
      if (caption.edge != none) {
        edges += Text(edges.empty() ? "" : " ") + decimal(caption.edge);
      }
    }
    put(edges.empty() ? R"(<g class="$0 $1">)" : R"(<g class="$0 $1" data-edges="$2">)", kind,
        pen(arrow.ink).name, edges);
  }

  constexpr void write_arrow(const Arrow& arrow, const List<Point>& curve) {
    Text path = Text("M") + pair(curve[1]) + "C";
    for (Index at = 2; at < curve.size(); ++at) {
      path += Text(at == 2 ? "" : " ") + pair(curve[at]);
    }
    open_group("arrow", arrow);
    write_stroke(arrow.ink, path);
    write_head(arrow.ink, curve[0], curve[1]);
    svg_ += "</g>";
  }

  constexpr void write_label(const Arrow& arrow, const List<Line>& lines, Point centre,
                             Point size) {
    const Point corner = centre - Point{size.x / 2, size.y / 2};
    open_group("label", arrow);
    put(R"(<rect rx="6" x="$0" y="$1" width="$2" height="$3" fill="$4"/>)", corner.x, corner.y,
        size.x, size.y, pen(arrow.ink).paper);
    for (Index at = 0; at < lines.size(); ++at) {
      const Line& line = lines[at];
      put(R"(<text text-anchor="middle" class="$0" x="$1" y="$2" fill="$3")", pen(line.ink).name,
          centre.x, corner.y + (at + 1) * line_height - 1, pen(line.ink).text);
      put(line.edge == none ? ">$1" : R"( data-edge="$0">$1)", line.edge,
          escape_markup(line.condition));
      if (!line.effect.empty()) {
        svg_ += Text(line.condition.empty() ? "" : " ") + R"(<tspan font-weight="bold">)" +
                escape_markup(line.effect) + "</tspan>";
      }
      svg_ += "</text>";
    }
    svg_ += "</g>";
  }

  constexpr void write_node(Index index, Point centre, Point start) {
    const Diagram::Node& node = diagram_.nodes[index];
    const Pen ink = pen(node.marked ? Ink::marked : Ink::plain);
    put(R"(<g class="$0" data-state="$1">)", node.marked ? "state marked" : "state", index);
    if (node.initial) {
      const Point tip = start + with_length(centre - start, start_length - 1);
      write_stroke(Ink::plain,
                   Text("M") + pair(start) + " " + pair(tip + with_length(start - tip, 5)));
      write_head(Ink::plain, tip, start);
    }
    if (stretch_ == 0) {
      put(R"(<circle class="rim" stroke-width="1.8" cx="$0" cy="$1" r="$2")", centre.x, centre.y,
          node_radius);
    } else {
      const Point half{node_radius + stretch_, node_radius};
      put(R"(<rect class="rim" stroke-width="1.8" x="$0" y="$1" width="$2" height="$3" rx="$4")",
          centre.x - half.x, centre.y - half.y, 2 * half.x, 2 * half.y, node_radius);
    }
    put(R"( fill="$0" stroke="$1"/>)", node.marked ? ink.paper : "#fff", ink.text);
    List<Text> lines = node.title;
    if (lines.empty()) {
      lines.push_back(node.name);
    }
    for (Index at = 0; at < lines.size(); ++at) {
      const Pixels y = centre.y + 5 + 14 * Pixels{at} - 7 * Pixels{lines.size() - 1};
      put(R"(<text text-anchor="middle" font-weight="bold" font-size="$0" x="$1" y="$2")",
          node.title.empty() ? 14 : 12, centre.x, y);
      put(R"( fill="$0">$1</text>)", ink.text, escape_markup(lines[at]));
    }
    svg_ += "</g>\n";
  }

  constexpr void write_footer(Pixels y) {
    Pixels x = 14;
    for (const LegendEntry& entry : diagram_.legend) {
      put(R"(<g class="legend $0">)", pen(entry.ink).name);
      write_stroke(entry.ink, filled("M$0,$1h$2", x, y, legend_sample - 2));
      put("<text x=\"$0\" y=\"$1\" fill=\"$2\">$3</text></g>\n", x + legend_sample + 6, y + 4,
          pen(entry.ink).text, escape_markup(entry.meaning));
      x += legend_width(entry);
    }
    y += diagram_.legend.empty() ? 0 : footer_height;
    for (const Text& line : footnotes_) {
      put("<text class=\"completed\" x=\"14\" y=\"$0\" fill=\"$1\">$2</text>\n", y + 4,
          pen(Ink::completed).text, escape_markup(line));
      y += footer_height;
    }
  }

  const Diagram& diagram_;
  Pixels stretch_ = 0;
  List<Text> footnotes_;  // Broken into lines.
  Text svg_;
};

}  // namespace hintsynth::detail
