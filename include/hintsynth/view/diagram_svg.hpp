// A Diagram as SVG. Colours are attributes, which every viewer reads; the classes are for the page.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/list.hpp"
#include "hintsynth/support/text.hpp"
#include "hintsynth/text/markup.hpp"
#include "hintsynth/view/diagram.hpp"
#include "hintsynth/view/diagram_layout.hpp"

namespace hintsynth::detail {

class DiagramSvg {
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
    Plan chosen = plan(graph, line_columns);
    // A picture that is shrunk to the page's width stays larger with narrower, taller labels.
    for (const Index columns : {line_columns / 2, line_columns / 3}) {
      if (chosen.layout.size.x > diagram_.page_width) {
        if (Plan narrow = plan(graph, columns); narrow.layout.size.x < chosen.layout.size.x) {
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
  struct Plan {
    List<List<Line>> labels{};
    List<Point> sizes{};
    Layout layout{};
  };
  struct Pen {
    std::string_view name;
    std::string_view stroke;
    std::string_view text;
    std::string_view paper;
  };
  static constexpr Index line_columns = 40;
  static constexpr Index most_lines = 12;  // Of `line_columns` each.
  static constexpr Pixels line_height = 16;
  static constexpr Pixels footer_height = 20;
  static constexpr Pixels legend_sample = 34;

  static constexpr Pen pen(Ink ink) {
    switch (ink) {
      case Ink::completed: return {"completed", "#7d8796", "#505a69", "#f4f5f7"};
      case Ink::learned: return {"learned", "#2563c9", "#17458f", "#eaf1fd"};
      case Ink::marked: return {"marked", "#d1490f", "#9a3409", "#fdf0e8"};
      case Ink::refused: return {"refused", "#a21caf", "#7a1584", "#faebfb"};
      case Ink::plain: break;
    }
    return {"plain", "#566173", "#2b3442", "#f4f5f7"};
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
    if (const Index most = most_lines * line_columns / columns; lines.size() > most) {
      const Text rest = decimal(lines.size() - most + 1);
      lines.resize(most);
      lines.back() = {Text("and ") + rest + " more lines", {}, Ink::plain, none};
    }
    return lines;
  }

  [[nodiscard]] constexpr Plan plan(const Layers& graph, Index columns) const {
    // Where arrows are hard to follow, each label also says where its arrow goes.
    const bool tangled = 2 * graph.crossing_count > diagram_.arrows.size();
    Plan made;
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

  static constexpr Text number(Pixels value) {
    return Text(value < 0 ? "-" : "") + decimal(static_cast<std::uint64_t>(magnitude(value)));
  }
  static constexpr Text pair(Point point) { return number(point.x) + "," + number(point.y); }
  constexpr void set(std::string_view name, std::string_view value) {
    svg_ += Text(" ") + name + "=\"" + value + "\"";
  }
  constexpr void set(std::string_view name, Pixels value) { set(name, number(value)); }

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
    svg_ += R"(<svg xmlns="http://www.w3.org/2000/svg" class="diagram" role="img")";
    set("width", size.x);
    set("height", size.y);
    set("viewBox", Text("0 0 ") + number(size.x) + " " + number(size.y));
    set("font-family", "ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',monospace");
    svg_ += Text(" font-size=\"12\">\n<title>") + escape_markup(title) + "</title>\n";
    svg_ += R"(<rect class="paper" width="100%" height="100%" rx="8" fill="#fff"/>)";
    svg_ += '\n';
  }

  constexpr void write_stroke(Ink ink, std::string_view path) {
    svg_ += R"(<path class="line" fill="none")";
    set("stroke", pen(ink).stroke);
    set("stroke-width", ink == Ink::plain || ink == Ink::completed ? "1.3" : "2");
    if (ink == Ink::completed || ink == Ink::refused) {
      set("stroke-dasharray", ink == Ink::completed ? "5 4" : "2 3");
    }
    set("d", path);
    svg_ += "/>";
  }

  constexpr void write_head(Ink ink, Point tip, Point towards) {
    const Point back = with_length(towards - tip, arrowhead_length);
    const Point wing = with_length({-back.y, back.x}, 4);
    svg_ += R"(<path class="head")";
    set("fill", pen(ink).stroke);
    set("d", Text("M") + pair(tip) + " " + pair(tip + back + wing) + " " + pair(tip + back - wing) +
                 "z");
    svg_ += "/>";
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
      svg_ += "<g";
      set("data-from", first_of(shared));
      set("data-to", second_of(shared));
      svg_ += '>';
      for (; at < order.size() && ends(order[at]) == shared; ++at) {
        write(order[at]);
      }
      svg_ += "</g>\n";
    }
  }

  constexpr void open_group(std::string_view kind, const Arrow& arrow) {
    Text edges;
    for (const Caption& caption : arrow.captions) {
      if (caption.edge != none) {
        edges += Text(edges.empty() ? "" : " ") + decimal(caption.edge);
      }
    }
    svg_ += "<g";
    set("class", Text(kind) + " " + pen(arrow.ink).name);
    if (!edges.empty()) {
      set("data-edges", edges);
    }
    svg_ += '>';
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
    svg_ += R"(<rect rx="6")";
    set("x", corner.x);
    set("y", corner.y);
    set("width", size.x);
    set("height", size.y);
    set("fill", pen(arrow.ink).paper);
    svg_ += "/>";
    for (Index at = 0; at < lines.size(); ++at) {
      const Line& line = lines[at];
      svg_ += R"(<text text-anchor="middle")";
      set("class", pen(line.ink).name);
      set("x", centre.x);
      set("y", corner.y + (at + 1) * line_height - 1);
      set("fill", pen(line.ink).text);
      if (line.edge != none) {
        set("data-edge", line.edge);
      }
      svg_ += Text(">") + escape_markup(line.condition);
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
    svg_ += "<g";
    set("class", node.marked ? "state marked" : "state");
    set("data-state", index);
    svg_ += '>';
    if (node.initial) {
      const Point tip = start + with_length(centre - start, start_length - 1);
      write_stroke(Ink::plain,
                   Text("M") + pair(start) + " " + pair(tip + with_length(start - tip, 5)));
      write_head(Ink::plain, tip, start);
    }
    if (stretch_ == 0) {
      svg_ += R"(<circle class="rim" stroke-width="1.8")";
      set("cx", centre.x);
      set("cy", centre.y);
      set("r", node_radius);
    } else {
      svg_ += R"(<rect class="rim" stroke-width="1.8")";
      set("x", centre.x - node_radius - stretch_);
      set("y", centre.y - node_radius);
      set("width", 2 * (node_radius + stretch_));
      set("height", 2 * node_radius);
      set("rx", node_radius);
    }
    set("fill", node.marked ? ink.paper : "#fff");
    set("stroke", ink.text);
    svg_ += "/>";
    List<Text> lines = node.title;
    if (lines.empty()) {
      lines.push_back(node.name);
    }
    for (Index at = 0; at < lines.size(); ++at) {
      svg_ += R"(<text text-anchor="middle" font-weight="bold")";
      set("font-size", node.title.empty() ? "14" : "12");
      set("x", centre.x);
      set("y", centre.y + 5 + 14 * Pixels{at} - 7 * Pixels{lines.size() - 1});
      set("fill", ink.text);
      svg_ += Text(">") + escape_markup(lines[at]) + "</text>";
    }
    svg_ += "</g>\n";
  }

  constexpr void write_footer(Pixels y) {
    Pixels x = 14;
    for (const LegendEntry& entry : diagram_.legend) {
      svg_ += "<g";
      set("class", Text("legend ") + pen(entry.ink).name);
      svg_ += '>';
      write_stroke(entry.ink, Text("M") + pair({x, y}) + "h" + number(legend_sample - 2));
      svg_ += "<text";
      set("x", x + legend_sample + 6);
      set("y", y + 4);
      set("fill", pen(entry.ink).text);
      svg_ += Text(">") + escape_markup(entry.meaning) + "</text></g>\n";
      x += legend_width(entry);
    }
    y += diagram_.legend.empty() ? 0 : footer_height;
    for (const Text& line : footnotes_) {
      svg_ += R"(<text class="completed" x="14")";
      set("y", y + 4);
      set("fill", pen(Ink::completed).text);
      svg_ += Text(">") + escape_markup(line) + "</text>\n";
      y += footer_height;
    }
  }

  const Diagram& diagram_;
  Pixels stretch_ = 0;
  List<Text> footnotes_;  // Broken into lines.
  Text svg_;
};

}  // namespace hintsynth::detail
