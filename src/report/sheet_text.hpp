#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "report/run_sheet.hpp"

// The words on a driver's sheet, which the page and the workbook share.

namespace haulplan::reporting {

/// Times as short as they can be on one route's sheet: to the minute, with the day only where it is not the
/// sheet's own, and with the offset from UTC only where the clocks change. The clock must outlive it.
class SheetClock {
public:
    /// For what happens between these two times.
    SheetClock(const Clock& clock, double first, double last);
    SheetClock(const Clock& clock, const Route& route);

    /// "Mon 2026-03-02", or a range of dates. Empty if the problem has none.
    [[nodiscard]] std::string date() const;
    /// "14:20", "Tue 01:30" or "06:00+02:00".
    [[nodiscard]] std::string time(double time) const;
    /// "08:00–12:00 or from 14:00". Empty for none.
    [[nodiscard]] std::string windows(const Windows& windows) const;

    /// The parts of `time`, for a cell that holds a number.
    [[nodiscard]] bool needs_day(double time) const;
    [[nodiscard]] std::string offset(double time) const;

private:
    [[nodiscard]] std::optional<std::int64_t> day_of(double time) const;
    [[nodiscard]] std::string hour(double time) const;

    const Clock& clock_;
    double first_;
    double last_;
};

/// "Deliver", "Collect" or "Call".
[[nodiscard]] const char* verb_for(const RunSheet::Order& order);
/// "for van #2, which collects it at 10:15"; with no clock, less the time. Empty unless it changes trucks.
[[nodiscard]] std::string partner_text(const RunSheet::Order& order, const SheetClock* clock);
/// "Start", "Load", "On board", "Unload", "Break", "Rest" or "End". Empty for a customer.
[[nodiscard]] const char* verb_for(const RunSheet::Entry& entry);

/// The shipment's texts, and then those of the hub that say something else.
[[nodiscard]] Info with_hub_texts(const Shipment& shipment, const Hub& hub);

/// The sum of its orders.
[[nodiscard]] Amounts total_of(const RunSheet::Entry& entry);

/// "39.28100, -76.55921".
[[nodiscard]] std::string degrees_text(Position position);
/// A link that opens the place in a phone's map program.
[[nodiscard]] std::string geo_link(Position position);

}  // namespace haulplan::reporting
