#pragma once

#include <string>
#include <string_view>

#include "haulplan/plan.hpp"

// A plan's figures in words, for the summary and the report.

namespace haulplan {

inline constexpr const char* map_credit = "© OpenStreetMap contributors, under the ODbL";

[[nodiscard]] std::string figure(double value);
/// "900 kg, 3 pallets".
[[nodiscard]] std::string load_text(const Amounts& load, const std::vector<std::string>& names);
/// To the second, or to two decimals.
[[nodiscard]] double shown(const Clock& clock, double time);

/// "km" or "miles"; empty where distances are in a unit of the user's own.
[[nodiscard]] std::string distance_label(const Problem& problem);
/// "35.90 km", with that label.
[[nodiscard]] std::string distance_text(double distance, const std::string& label);

/// The first text of this name, which is in lower case and matches any case; or nothing.
[[nodiscard]] std::string text_named(const Info& info, std::string_view name);
/// Likewise, and removes it.
std::string take_text(Info& info, std::string_view name);

/// Its cost, less the penalties for changes of truck.
[[nodiscard]] double money_in(const Problem& problem, const Plan& plan);
/// Those and the ones for changed times. Empty if there are none.
[[nodiscard]] std::string penalty_line(const Problem& problem, const Plan& plan);
/// Of the money: "rent 205.00 + distance 247.70 x 1.4".
[[nodiscard]] std::string cost_parts(const Problem& problem, const Plan& plan);
/// "2 stops are late, by at most 0:12; 1 route has overtime, of 0:30". Empty if all is on time.
[[nodiscard]] std::string lateness_line(const Problem& problem, const Plan& plan);
/// "4 transfers at Mill save 12.30 (2.1%) against the best plan found without any". Empty if none are
/// allowed.
[[nodiscard]] std::string transfer_line(const Problem& problem, const Plan& plan);

[[nodiscard]] std::string proof_note(const Plan& plan);
/// What the bound says about trucks and, on a wide gap, how to read it. Empty if there is nothing to add.
[[nodiscard]] std::string bound_line(const Plan& plan);
/// What the events and the repair have done to the cost.
[[nodiscard]] std::string repair_line(const Plan& plan, const Repair& repair);

}  // namespace haulplan
