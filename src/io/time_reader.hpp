#pragma once

#include <optional>
#include <string_view>

#include "haulplan/time.hpp"
#include "io/field.hpp"

namespace haulplan::io {

/// The seconds in "seconds", "minutes" or "hours".
[[nodiscard]] std::optional<double> seconds_in(std::string_view unit);
[[nodiscard]] std::optional<std::string_view> unit_name(double seconds);
inline constexpr std::string_view unit_choices = R"(expected "seconds", "minutes" or "hours")";

/// Reads the times of one problem: numbers or, where the unit is known, times of day or ISO 8601 stamps.
/// Styles that count from different origins may not be mixed.
class TimeReader {
public:
    explicit TimeReader(std::optional<double> unit) : clock_{unit} {}

    /// For times that go with a problem that has been read. Numbers then count from its origin, whatever that
    /// is.
    [[nodiscard]] static TimeReader following(const Clock& clock);

    [[nodiscard]] double time(const Field& field);
    /// A number, or hours and minutes such as "1:30".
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
    [[nodiscard]] double time_in(std::string_view text, const Field& field);

    Clock clock_;
    std::optional<Origin> origin_;
    std::string first_place_;
    double first_stamp_ = unlimited;
    bool follows_ = false;
};

}  // namespace haulplan::io
