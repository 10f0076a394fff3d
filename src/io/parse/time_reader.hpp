#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "haulplan/time.hpp"
#include "io/parse/field.hpp"
#include "io/parse/time_survey.hpp"
#include "io/parse/time_text.hpp"

namespace haulplan::io {

/// The seconds in "seconds", "minutes" or "hours".
[[nodiscard]] std::optional<double> seconds_in(std::string_view unit);
[[nodiscard]] std::optional<std::string_view> unit_name(double seconds);
inline constexpr std::string_view unit_choices = R"(expected "seconds", "minutes" or "hours")";

/// Reads the times of one problem: numbers or, where the unit is known, times of day or dates.
/// Styles that count from different origins may not be mixed.
class TimeReader {
public:
    explicit TimeReader(std::optional<double> unit) : clock_{unit} {}

    /// For times that go with a problem that has been read. Numbers then count from its origin, whatever that
    /// is.
    [[nodiscard]] static TimeReader following(const Clock& clock);

    /// Learns from the records' windows how to read those that leave it open.
    void survey(const std::vector<const std::vector<Field>*>& lists, Intake& intake) {
        habits_ = survey_times(lists, clock_.unit, intake);
        intake_ = &intake;
    }
    /// A copy that warns of nothing.
    [[nodiscard]] TimeReader silenced() const;

    /// The day on which times of day fall, among times that have dates.
    struct WorkingDay {
        /// Since the start of 1970.
        int day = 0;
        std::optional<int> zone{};
        /// How many days after it some order has to wait for.
        int later_days = 0;
        /// Otherwise a shipment's windows in JSON have to state their dates.
        bool for_all = false;
        /// Those on which trucks with `days` work.
        std::vector<int> rostered{};
    };
    void set_working_day(const WorkingDay& day);
    /// Whether the survey has met a date, and whether a table's columns of dates are used.
    [[nodiscard]] bool has_dates() const { return habits_.has_dates; }
    [[nodiscard]] bool takes_dates() const { return habits_.takes_dates && clock_.unit; }
    void ignore_dates() { habits_.takes_dates = false; }
    [[nodiscard]] int day_in(const Field& date) const { return day_in(date.text(), date); }
    [[nodiscard]] int day_in(std::string_view text, const Field& field) const;
    /// When the day begins, by the clock that holds at its noon.
    [[nodiscard]] double midnight_of(int day, const Field& field);
    /// For the shift and the breaks of a truck with `days`, which count from each midnight.
    [[nodiscard]] TimeReader within_a_day() const;
    /// Reads windows for each day that is planned, since times of day hold on all of them.
    [[nodiscard]] Windows on_every_day(const std::function<Windows()>& read);
    /// Likewise for an order without a date, where trucks have `days`; and otherwise just once.
    [[nodiscard]] Windows on_rostered_days(const std::function<Windows()>& read);

    /// From now on, times of day fall on the date under the record's key, or else on the working day. Returns
    /// the whole of that date as a window, where a record with no other would not keep to it.
    [[nodiscard]] std::optional<Window> begin_record(const Field& record, std::string_view date_key);
    /// Until the next record begins, times of day have no date.
    void forget_day();

    /// A date alone is the start of that day or, if `closing`, its end.
    [[nodiscard]] double time(const Field& field, bool closing = false);
    /// A number, or text such as "1:30" or "90 min".
    [[nodiscard]] double duration(const Field& field) const;
    /// `[from, to]`, where `null` leaves a side open; or text such as "08:00-12:00".
    [[nodiscard]] Window window(const Field& field);
    /// One window or a list. In text they are separated by `|` or `;`.
    [[nodiscard]] Windows windows(const Field& field);
    /// Opening hours. Among dates, times of day hold on each day of the orders.
    [[nodiscard]] Windows daily_windows(const Field& field);
    /// For text that is part of the field.
    [[nodiscard]] double duration_in(std::string_view text, const Field& field) const;
    [[nodiscard]] Window window_in(std::string_view text, const Field& field);

    /// Throws InputError, about the `text`, if the unit is not known.
    [[nodiscard]] double in_units(double seconds, std::string_view text, const Field& field) const;
    /// Of all fields with this cause, the first gets the warning.
    void warn_once(const Field& field, const std::string& cause);

    /// With the style of the times read so far.
    [[nodiscard]] const Clock& clock() const { return clock_; }
    /// Likewise, and with the changes of offset that they show.
    [[nodiscard]] Clock final_clock() const;
    /// When the planned days begin: at 0 or, with stamps, at the midnight before the first.
    [[nodiscard]] double origin() const;

private:
    enum class Origin { midnight_or_any, local_calendar, zoned_calendar };

    [[nodiscard]] Windows on_days(const std::vector<int>& days, const std::function<Windows()>& read);
    [[nodiscard]] Windows listed_windows(std::string_view text, const Field& field);
    [[nodiscard]] Window overnight(Window window, const Field& field);
    [[nodiscard]] std::optional<Window> open_window(std::string_view text, const Field& field);
    [[nodiscard]] Window plain_window(std::string_view text, const Field& field);
    void count_from(Origin origin, const Field& field);
    [[nodiscard]] int day_of(const Date& date, std::string_view text, const Field& field) const;
    [[nodiscard]] double stamp_time(const Stamp& stamp, std::string_view text, const Field& field,
                                    bool closing);
    [[nodiscard]] double clock_time(double seconds, std::string_view text, const Field& field);
    [[nodiscard]] double time_in(std::string_view text, const Field& field, bool closing);
    [[nodiscard]] std::optional<Window> window_of(std::string_view from, std::string_view to,
                                                  const Field& field);

    Clock clock_;
    std::optional<Origin> origin_;
    std::string first_place_;
    double first_stamp_ = unlimited;
    /// The offsets that stamps have stated, by their seconds.
    std::map<double, int> zones_;
    bool follows_ = false;
    bool refuses_dates_ = false;
    TimeHabits habits_;
    std::optional<WorkingDay> working_day_;
    /// That of the record which is being read, and whether it is the record's own.
    std::optional<int> day_;
    bool has_own_day_ = false;
    Intake* intake_ = nullptr;
    std::set<std::string> warned_of_;
    /// A missing option is reported once, not for every time.
    mutable bool asked_for_unit_ = false;
    mutable bool asked_for_order_ = false;
};

}  // namespace haulplan::io
