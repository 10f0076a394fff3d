#pragma once

#include <optional>
#include <string_view>

#include "haulplan/time.hpp"
#include "intake/field.hpp"
#include "intake/time_text.hpp"
#include "io/time_survey.hpp"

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
        habits_ = survey_times(lists, intake);
    }

    /// A date alone is the start of that day or, if `closing`, its end.
    [[nodiscard]] double time(const Field& field, bool closing = false);
    /// A number, or text such as "1:30" or "90 min".
    [[nodiscard]] double duration(const Field& field) const;
    /// `[from, to]`, where `null` leaves a side open; or text such as "08:00-12:00".
    [[nodiscard]] Window window(const Field& field);
    /// One window or a list. In text they are separated by `|` or `;`.
    [[nodiscard]] Windows windows(const Field& field);
    /// For text that is part of the field.
    [[nodiscard]] double duration_in(std::string_view text, const Field& field) const;
    [[nodiscard]] Window window_in(std::string_view text, const Field& field);

    /// With the style of the times read so far.
    [[nodiscard]] const Clock& clock() const { return clock_; }
    /// When the planned days begin: at 0 or, with stamps, at the midnight before the first.
    [[nodiscard]] double origin() const;

private:
    enum class Origin { midnight_or_any, local_calendar, zoned_calendar };

    [[nodiscard]] double in_units(double seconds, std::string_view text, const Field& field) const;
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
    bool follows_ = false;
    TimeHabits habits_;
    /// A missing option is reported once, not for every time.
    mutable bool asked_for_unit_ = false;
    mutable bool asked_for_order_ = false;
};

}  // namespace haulplan::io
