#include "io/time_survey.hpp"

#include <fmt/format.h>

#include "intake/time_text.hpp"
#include "model/wording.hpp"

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
            } else if (value.is_string()) {
                look_at_text(lower_case(value.get_ref<const std::string&>()), field);
            }
        }
    }

    [[nodiscard]] TimeHabits habits(Intake& intake) const {
        TimeHabits habits{intake.dialect.date_order, padded_ && all_bare_};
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
    void look_at_text(std::string text, const Field& field) {
        for (std::size_t dash = 0; (dash = text.find("\u2013", dash)) != std::string::npos;)
            text.replace(dash, 3, " - ");
        look_for_dates(text);
        for (const std::string_view side : parts_of(text, "-/;| ")) look_at_side(side, field);
    }

    void look_for_dates(std::string_view text) {
        for (Cursor cursor{text}; !cursor.done();) {
            if (const auto date = is_digit(cursor.rest.front()) ? take_date(cursor) : std::nullopt) {
                day_first_ = day_first_ || !date->month_first;
                month_first_ = month_first_ || !date->day_first;
            } else if (cursor.digits().empty()) {
                cursor.rest.remove_prefix(1);
            } else if (cursor.take(":")) {
                cursor.digits();
            }
        }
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
};

}  // namespace

TimeHabits survey_times(const std::vector<const std::vector<Field>*>& lists, Intake& intake) {
    WindowSurvey survey;
    for (const std::vector<Field>* records : lists) {
        for (const Field& record : *records) {
            for (const std::string_view key : {"shift", "pickup_window", "delivery_window"}) {
                if (const auto field = record.find(key)) survey.look_at(*field);
            }
        }
    }
    return survey.habits(intake);
}

}  // namespace haulplan::io
