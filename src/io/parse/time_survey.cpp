#include "io/parse/time_survey.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/parse/time_text.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

class WindowSurvey {
public:
    void look_at(const Field& field) {
        for (std::vector<const Json*> pending{&field.json()}; !pending.empty();) {
            const Json& value = *pending.back();
            pending.pop_back();
            if (value.is_array()) {
                for (auto item = value.rbegin(); item != value.rend(); ++item) pending.push_back(&*item);
            } else if (value.is_number()) {
                all_bare_ = all_dotted_ = all_days_ = false;
                has_plain_number_ = true;
            } else if (value.is_string()) {
                look_at_text(lower_case(value.get_ref<const std::string&>()), field);
            }
        }
    }

    void look_at_date(const Field& field) {
        has_dates_ = true;
        if (field.json().is_string()) look_for_dates(lower_case(field.text()));
    }

    void look_at_days(const Field& field) { look_for_dates(lower_case(field.json().dump())); }

    [[nodiscard]] TimeHabits habits(Intake& intake, const std::optional<double>& unit) const {
        TimeHabits habits{intake.dialect.date_order, padded_ && all_bare_};
        if (!has_plain_number_ && !first_number_.empty()) settle_numbers(habits, unit, intake);
        habits.has_dates = has_dates_;
        habits.takes_dates = (has_clock_ || habits.bare_times) && !has_plain_number_ &&
                             (first_number_.empty() || habits.bare_times || habits.seconds_in_number);
        if (!habits.date_order && day_first_ != month_first_)
            habits.date_order = day_first_ ? DateOrder::day_first : DateOrder::month_first;
        if (!habits.bare_times && !doubt_.empty() && all_bare_ && all_dotted_)
            intake.warnings.push_back(doubt_ + "; for a time of day, write it with a colon");
        if (all_days_ && has_fraction_)
            intake.warnings.push_back(
                doubt_ + "; if a spreadsheet has counted days, format the cells as dates or times");
        return habits;
    }

private:
    /// Beside times of day, a table's numbers may be such times too, as a spreadsheet has stripped them.
    void settle_numbers(TimeHabits& habits, const std::optional<double>& unit, Intake& intake) const {
        const bool small = largest_ <= 24 && unit && unit != 3600 && !numbers_padded_;
        if (has_clock_ && small && (numbers_whole_ || largest_ <= 1)) {
            habits.seconds_in_number = numbers_whole_ ? 3600 : 86400;
            intake.warnings.push_back(fmt::format("{} is read as {} of the day", first_number_,
                                                  numbers_whole_ ? "an hour" : "a part"));
            return;
        }
        if (has_clock_)
            habits.bare_times = numbers_bare_ && (numbers_padded_ || (largest_ > 1440 && unit != 1));
        const bool doubtful =
            has_clock_ ? small || numbers_bare_
                       : numbers_whole_ && (small || (numbers_bare_ && largest_ > 1440 && unit == 60));
        if (doubtful && !habits.bare_times)
            intake.warnings.push_back(first_number_ +
                                      " is read as a number; for a time of day, write it with a colon");
    }

    void look_at_text(std::string text, const Field& field) {
        for (std::size_t dash = 0; (dash = text.find("\u2013", dash)) != std::string::npos;)
            text.replace(dash, 3, " - ");
        const bool dated = look_for_dates(text);
        const bool in_words = text.find_first_of(":hm") != std::string::npos;
        has_clock_ = has_clock_ || dated || in_words;
        for (const std::string_view side : parts_of(text, dated || in_words ? "" : "-/;| "))
            look_at_number(side, field);
        for (const std::string_view side : parts_of(text, "-/;| ")) look_at_side(side, field);
    }

    void look_at_number(std::string_view side, const Field& field) {
        const std::optional<double> number = parse_number(side);
        if (!number || side == "0") return;
        has_plain_number_ = has_plain_number_ || !field.tabular();
        if (first_number_.empty()) first_number_ = fmt::format("{}: {}", field.place(), quote(side));
        largest_ = std::max(largest_, *number);
        numbers_whole_ = numbers_whole_ && std::floor(*number) == *number;
        numbers_bare_ = numbers_bare_ && parse_bare_time(side);
        numbers_padded_ = numbers_padded_ || (side.size() > 2 && side.starts_with('0') && is_digit(side[1]));
    }

    bool look_for_dates(std::string_view text) {
        bool found = false;
        for (Cursor cursor{text}; !cursor.done();) {
            if (const auto date = take_date(cursor)) {
                found = has_dates_ = true;
                day_first_ = day_first_ || !date->month_first;
                month_first_ = month_first_ || !date->day_first;
            } else if (cursor.digits().empty()) {
                if (cursor.word().empty()) cursor.rest.remove_prefix(1);
            } else if (cursor.take(":")) {
                cursor.digits();
            }
        }
        return found;
    }

    void look_at_side(std::string_view side, const Field& field) {
        if (side == "to" || side == "0") return;
        if (doubt_.empty()) doubt_ = fmt::format("{}: {} is read as a number", field.place(), quote(side));
        // A time alone, or a date in about the first half of this century.
        const double days = parse_number(side).value_or(-1);
        all_days_ =
            all_days_ && field.tabular() && ((days >= 0 && days <= 1) || (days > 36000 && days < 55000));
        has_fraction_ = has_fraction_ || side.find('.') != std::string_view::npos;
        all_bare_ = all_bare_ && parse_bare_time(side);
        if (!all_bare_) return;
        padded_ = padded_ || (side.starts_with('0') && is_digit(side[1]));
        all_dotted_ = all_dotted_ && side.find('.') != std::string_view::npos;
    }

    bool day_first_ = false;
    bool month_first_ = false;
    bool all_bare_ = true;
    bool all_dotted_ = true;
    bool padded_ = false;
    bool all_days_ = true;
    bool has_fraction_ = false;
    std::string doubt_;
    bool has_dates_ = false;
    bool has_clock_ = false;
    /// One that is meant as a number, as JSON's are.
    bool has_plain_number_ = false;
    /// Of the numbers in tables.
    std::string first_number_;
    double largest_ = 0;
    bool numbers_whole_ = true;
    bool numbers_bare_ = true;
    bool numbers_padded_ = false;
};

}  // namespace

TimeHabits survey_times(const std::vector<const std::vector<Field>*>& lists,
                        const std::optional<double>& unit, Intake& intake) {
    WindowSurvey survey;
    for (const std::vector<Field>* records : lists) {
        for (const Field& record : *records) {
            for (const std::string_view key : {"shift", "pickup_window", "delivery_window", "window"}) {
                if (const auto field = record.find(key)) survey.look_at(*field);
            }
            for (const std::string_view key : {"pickup_date", "delivery_date", "date"}) {
                if (const auto field = record.find(key)) survey.look_at_date(*field);
            }
            if (const auto field = record.find("days")) survey.look_at_days(*field);
        }
    }
    return survey.habits(intake, unit);
}

}  // namespace haulplan::io
