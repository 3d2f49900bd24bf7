// The time column of a log: its heading, its unit, and the spellings of one time.
#pragma once

#include <cstdint>
#include <string_view>

#include "hintsynth/language/csv_values.hpp"

namespace hintsynth::detail {

inline constexpr std::int64_t nanoseconds_per_second = 1'000'000'000;
inline constexpr std::int64_t nanoseconds_per_day = 86'400 * nanoseconds_per_second;

/// `factor` times ten to the `power` nanoseconds.
struct TimeUnit {
  int power = 0;
  std::int64_t factor = 0;  ///< 0 if the unit is not known.

  constexpr explicit operator bool() const { return factor != 0; }
};

/// The unit that `word` names. `tick` is in microseconds.
constexpr TimeUnit time_unit(std::string_view word, std::uint64_t tick) {
  struct UnitWords {
    std::string_view words;
    TimeUnit unit;
  };
  const UnitWords spellings[] = {
      {"d day days", {11, 864}},
      {"h hr hour hours", {11, 36}},
      {"min minute minutes", {10, 6}},
      {"s sec secs second seconds", {9, 1}},
      {"ms msec millis millisecond milliseconds", {6, 1}},
      {"us µs μs usec micros microsecond microseconds", {3, 1}},
      {"ns nsec nanosecond nanoseconds", {0, 1}},
      {"ps picosecond picoseconds", {-3, 1}},
      {"tick ticks step steps", {3, tick == 0 ? 1 : static_cast<std::int64_t>(tick)}},
  };
  for (const UnitWords& spelling : spellings) {
    if (is_among(spelling.words, word)) {
      return spelling.unit;
    }
  }
  return {};
}

/// The runs of letters in `text`. A capital after two small letters starts another.
constexpr List<std::string_view> heading_words(std::string_view text) {
  const auto is_small = [&](std::size_t at) { return text[at] >= 'a' && text[at] <= 'z'; };
  const auto is_capital = [&](std::size_t at) { return text[at] >= 'A' && text[at] <= 'Z'; };
  List<std::string_view> words;
  std::size_t start = 0;
  for (std::size_t at = 0; at <= text.size(); ++at) {
    const bool inside = at < text.size() && (is_small(at) || is_capital(at) || is_digit(text[at]) ||
                                             static_cast<unsigned char>(text[at]) >= 0x80);
    if (const Index blank = blank_length(text.substr(at)); !inside || blank > 0) {
      words.push_back(text.substr(start, at - start));
      at += blank > 0 ? blank - 1 : 0;
      start = at + 1;
    } else if (at >= start + 2 && is_capital(at) && is_small(at - 1) && is_small(at - 2)) {
      words.push_back(text.substr(start, at - start));
      start = at;
    }
  }
  words.erase_if([](std::string_view word) { return word.empty(); });
  return words;
}

/// What a heading such as `Time [ms]`, `t_us`, `elapsedMs` or `UTC Time` says.
struct TimeHeading {
  TimeUnit unit{};
  bool has_time = false;
  bool has_date = false;
  bool has_other = false;      ///< Any other word, as in `cycle time`, leaves open what it holds.
  bool has_long_unit = false;  ///< Alone, `Hour` is part of a time, and `s` may be anything.
  bool hints_at_time = false;  ///< `clock` may be a signal, and `Unnamed: 1` is pandas' blank.

  constexpr TimeHeading(std::string_view text, std::uint64_t tick) {
    const std::size_t bracket = text.find_first_of("[(");
    for (const std::string_view word : heading_words(text.substr(0, max_name_bytes))) {
      hints_at_time = hints_at_time || is_among("clock stamp unnamed", word);
      if (is_among("time t ts timestamp datetime elapsed uptime zeit uhrzeit zeitstempel temps "
                   "heure tiempo tempo",
                   word)) {
        has_time = true;
      } else if (is_among("date datum", word)) {
        has_date = true;
      } else if (const TimeUnit named = time_unit(word, tick)) {
        unit = named;
        has_long_unit = word.size() > 1 && unit.power <= 9 &&
                        !is_among("sec second tick ticks step steps", word);
      } else if (static_cast<std::size_t>(word.data() - text.data()) < bracket) {
        has_other |=
            !is_among("utc local rel relative abs absolute stamp in and unix epoch sample", word);
      }
    }
  }

  [[nodiscard]] constexpr bool names_time() const {
    return !has_other && (has_time || has_long_unit);
  }
};

/// A number and the word after it, as in `5 ms`.
struct Measure {
  Number number{};
  std::string_view suffix{};
};

constexpr Measure split_unit(std::string_view text) {
  std::size_t end = text.size();
  while (end > 0 && !is_digit(text[end - 1]) && text[end - 1] != '.') {
    --end;
  }
  return {read_number(trimmed(text.substr(0, end))), trimmed(text.substr(end))};
}

/// `number` of `unit` in nanoseconds; not valid if that is too many.
constexpr Number in_nanoseconds(const Number& number, TimeUnit unit) {
  const Number scaled = number.rounded(unit.power);
  if (!scaled ||
      (scaled.digits < 0 ? -scaled.digits : scaled.digits) > Number::most / unit.factor) {
    return {};
  }
  return {true, scaled.digits * unit.factor};
}

/// Removes up to `most` digits from the front of `text`. Returns their value, or -1 for none.
constexpr std::int64_t take_digits(std::string_view& text, std::size_t most) {
  const std::size_t length = leading_digits(text.substr(0, most));
  const Number number = number_in_base(text.substr(0, length), 10);
  text.remove_prefix(length);
  return number ? number.digits : -1;
}

/// The seconds that must be added to a time that ends in `PM`, `Z` or `+01:00`.
constexpr Number clock_correction(std::string_view suffix, std::int64_t hours) {
  if (const Index half = position_among("am pm", suffix); half != none) {
    return {true, (hours % 12 + 12 * std::int64_t{half} - hours) * 3600};
  }
  if (suffix.empty() || is_among("z utc gmt", suffix)) {
    return {true};
  }
  const bool has_sign = suffix[0] == '+' || suffix[0] == '-';
  const int sign = take_sign(suffix);
  const std::int64_t zone_hours = take_digits(suffix, 2);
  suffix.remove_prefix(suffix.starts_with(':') ? 1 : 0);
  const std::int64_t zone_minutes = suffix.empty() ? 0 : take_digits(suffix, 2);
  return {has_sign && zone_hours >= 0 && zone_minutes >= 0 && suffix.empty(),
          -sign * (3600 * zone_hours + 60 * zone_minutes)};
}

/// Where the clock time starts in `text`, after any date. The end of `text` if it has none.
constexpr std::size_t clock_start(std::string_view text) {
  if (leading_digits(text) == 8 && text.find_first_of("T _-") == 8) {
    return 9;  // `20260131T140509`
  }
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) {
    return text.size();
  }
  const std::size_t start = text.substr(0, colon).find_last_not_of("0123456789") + 1;
  return leading_digits(text.substr(colon + 1)) > 0 && start < colon ? start : text.size();
}

constexpr bool has_clock(std::string_view text) { return clock_start(text) < text.size(); }

/// Nanoseconds since midnight, from `hh:mm:ss` with any fraction, or from `mm:ss.f` as spreadsheets
/// shorten it. `12:30` may be either pair, and is read only `after_date`, as `hhmmss` is.
constexpr Number read_clock(std::string_view text, bool after_date) {
  const bool is_packed = after_date && leading_digits(text) >= 4;
  List<std::int64_t> fields{take_digits(text, is_packed ? 2 : 5)};
  while (fields.size() < 3 && (is_packed ? leading_digits(text) > 0 : text.starts_with(':'))) {
    text.remove_prefix(is_packed ? 0 : 1);
    fields.push_back(take_digits(text, 2));
  }
  Number fraction{true};
  const bool has_fraction = !text.empty() && (text[0] == '.' || text[0] == ',');
  if (has_fraction) {
    const std::size_t length = 1 + leading_digits(text.substr(1));
    fraction = read_number(text.substr(0, length)).rounded(9);
    text.remove_prefix(length);
  }
  if (fields.size() == 2 && has_fraction && !after_date) {
    fields = {0, fields[0], fields[1]};
  } else if (fields.size() == 2 && after_date && !has_fraction) {
    fields.push_back(0);
  }
  if (fields.size() != 3 || fields.contains(-1) || !fraction) {
    return {};
  }
  const Number correction = clock_correction(trimmed(text), fields[0]);
  const std::int64_t seconds = 3600 * fields[0] + 60 * fields[1] + fields[2] + correction.digits;
  return {correction.valid, seconds * nanoseconds_per_second + fraction.digits};
}

/// A day's number, counted from 1970. With a year in front the month is second, as it is with dots.
/// Otherwise `day_first` decides, unless the month is a word.
constexpr Number read_date(std::string_view text, bool day_first) {
  if (text.size() == 5 && leading_digits(text) == 5) {
    return {true, take_digits(text, 5) - 25'569};  // A spreadsheet's own number for the day.
  }
  List<std::int64_t> fields;
  std::int64_t month = 0;
  for (std::string_view word : heading_words(text.substr(0, max_name_bytes))) {
    if (is_among("day days", word) && fields.size() == 1) {
      return {true, fields[0]};  // `2 days 01:00:00`, as pandas writes a duration.
    }
    const Index named =
        position_among("jan feb mar apr may jun jul aug sep oct nov dec", word.substr(0, 3));
    month = named == none ? month : named + 1;
    for (std::size_t most = 4; leading_digits(word) > 0; most = 2) {
      fields.push_back(take_digits(word, most));
    }
  }
  if (fields.size() != (month == 0 ? 3 : 2)) {
    return {};
  }
  const bool year_first = fields[0] > 31;
  std::int64_t year = year_first ? fields[0] : fields.back();
  std::int64_t day = year_first ? fields.back() : fields[0];
  if (month == 0) {
    const bool month_first = !year_first && !day_first && text.find('.') == std::string_view::npos;
    month = fields[month_first ? 0 : 1];
    day = month_first ? fields[1] : day;
  }
  // Years start in March here, which puts the leap day last.
  year += (year < 100 ? 2000 : 0) - (month <= 2 ? 1 : 0);
  const std::int64_t days =
      365 * year + year / 4 - year / 100 + year / 400 + (153 * ((month + 9) % 12) + 2) / 5 + day;
  return {month >= 1 && month <= 12 && day >= 1 && day <= 31 && year >= 1900 && year < 2090,
          days - 719'469};
}

/// Whether `text` is a date and cannot be a number.
constexpr bool is_date(std::string_view text) {
  return !split_unit(text).number && (read_date(text, true) || read_date(text, false));
}

}  // namespace hintsynth::detail
