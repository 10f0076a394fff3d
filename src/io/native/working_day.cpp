#include "io/native/working_day.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "io/native/driver_records.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

int day_at(double time, const Clock& clock) {
    return static_cast<int>(
        std::floor((time * clock.unit.value_or(1) + clock.zone.value_or(0) + 1e-3) / 86400));
}

/// Reads the dated times with a copy of the reader, and leaves their faults for the real reading.
class DaySurvey {
public:
    explicit DaySurvey(const TimeReader& times) : times_(times) {}

    void look_at(const Field& record) {
        for (const char* key : {"pickup_window", "delivery_window", "shift"}) {
            if (const auto field = record.find(key)) attempt([&] { look_at_windows(*field); });
        }
        for (const char* key : {"pickup_date", "delivery_date", "date"}) {
            if (const auto field = times_.takes_dates() ? record.find(key) : std::nullopt)
                look_at_date(*field);
        }
    }

    void look_at_days(const Field& truck) {
        const auto field = truck.find("days");
        if (field)
            attempt([&] {
                std::ranges::copy(read_dates(*field, times_.silenced()),
                                  std::inserter(rostered_, rostered_.end()));
            });
    }

    [[nodiscard]] TimeReader::WorkingDay working_day() const {
        if (rostered_.empty()) return {day(), zone_, later_days()};
        const int first = *rostered_.begin();
        return {first,
                zone_,
                std::max(*rostered_.rbegin(), last_opening_.value_or(first)) - first,
                false,
                {rostered_.begin(), rostered_.end()}};
    }

    [[nodiscard]] bool has_roster() const { return !rostered_.empty(); }
    [[nodiscard]] bool found() const { return last_opening_ || first_closing_; }
    /// The one that all windows touch, if there is one; and otherwise the first on which one closes.
    [[nodiscard]] int day() const {
        return std::min(last_opening_.value_or(first_closing_.value_or(0)),
                        first_closing_.value_or(last_opening_.value_or(0)));
    }
    [[nodiscard]] int later_days() const { return last_opening_.value_or(day()) - day(); }
    /// A column of dates that all are one date, which can be read in two ways.
    [[nodiscard]] std::optional<Field> sole_doubt() const {
        return !found() && doubts_.size() == 1 ? doubt_ : std::nullopt;
    }

private:
    template <class Step>
    static bool attempt(const Step& step) {
        try {
            step();
            return true;
        } catch (const InputError&) {
            return false;
        }
    }

    void note(std::optional<int> opening, std::optional<int> closing) {
        if (opening) last_opening_ = std::max(last_opening_.value_or(*opening), *opening);
        if (closing) first_closing_ = std::min(first_closing_.value_or(*closing), *closing);
    }

    void look_at_windows(const Field& field) {
        TimeReader scout = times_.silenced();
        const Windows windows = scout.windows(field);
        const Clock& clock = scout.clock();
        if (clock.style != Clock::Style::stamp) return;
        if (!found()) zone_ = clock.zone;
        const double from = std::ranges::min(windows, {}, &Window::from).from;
        const double to = std::ranges::max(windows, {}, &Window::to).to;
        note(from > 0 ? std::optional(day_at(from, clock)) : std::nullopt,
             to < unlimited ? std::optional(day_at(to, clock)) : std::nullopt);
    }

    void look_at_date(const Field& field) {
        const bool read = attempt([&] {
            const int day = times_.silenced().day_in(field);
            note(day, day);
        });
        if (read || !field.json().is_string() || !parse_day(field.text())) return;
        doubts_.insert(field.text());
        if (!doubt_) doubt_ = field;
    }

    const TimeReader& times_;
    std::optional<int> last_opening_;
    std::optional<int> first_closing_;
    std::optional<int> zone_;
    std::set<int> rostered_;
    std::set<std::string> doubts_;
    std::optional<Field> doubt_;
};

void mark_dates_unused(const std::vector<Field>& records) {
    if (records.empty()) return;
    for (Column& column : records.front().source().layout) {
        if (column.content == Content::date) column.remark = "unused";
    }
}

}  // namespace

void find_working_day(const std::vector<Field>& shipments, const std::vector<Field>& trucks,
                      TimeReader& times, Intake& intake) {
    DaySurvey survey(times);
    for (const std::vector<Field>* records : {&shipments, &trucks}) {
        if (survey.found() || !times.has_dates()) break;
        for (const Field& record : *records) survey.look_at(record);
    }
    if (const auto doubt = survey.sole_doubt()) {
        intake.warnings.push_back(
            fmt::format("{}: {} is ambiguous, so the plan has no date; give --date-order dmy if the day "
                        "comes first, or mdy if "
                        "the month does",
                        doubt->place(), quote(doubt->text())));
        times.ignore_dates();
    }
    if (!times.takes_dates()) {
        mark_dates_unused(shipments);
        mark_dates_unused(trucks);
    }
    for (const Field& truck : trucks) survey.look_at_days(truck);
    if (survey.found() || survey.has_roster()) times.set_working_day(survey.working_day());
}

void find_working_day(const Problem& problem, TimeReader& times) {
    const Clock& clock = problem.clock;
    if (clock.style != Clock::Style::stamp || clock.zone || problem.trucks.empty()) return;
    const int day = day_at(problem.trucks.front().shift.from, clock);
    const auto keeps_to_it = [&](const Truck& truck) {
        return truck.days.empty() && truck.shift.to < unlimited && day_at(truck.shift.from, clock) == day &&
               day_at(truck.shift.to, clock) == day;
    };
    if (std::ranges::all_of(problem.trucks, keeps_to_it))
        times.set_working_day({.day = day, .for_all = true});
}

}  // namespace haulplan::io
