#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "haulplan/edit.hpp"

// What a plan's money goes on, and how two plans differ. A plan is retimed first; see `retime`.

namespace haulplan {

struct DataTable {
    /// Empty where it does not apply.
    using Cell = std::variant<std::monostate, std::string, double>;

    std::vector<std::string> columns{};
    std::vector<std::vector<Cell>> rows{};
    std::vector<std::string> warnings{};
};

enum class Account : std::uint8_t { orders, customers, trucks };

[[nodiscard]] const char* name(Account account);

/// The column `cost` of the orders, and of the customers, adds up to the plan's cost. A route's rent is
/// shared by the room that each order takes, and its other costs by what each order's trip alone would cost.
[[nodiscard]] DataTable account_of(const Problem& problem, const Plan& plan, Account account);

[[nodiscard]] std::string table_csv(const DataTable& table);

/// The totals, the trucks and the orders of two plans side by side, for people to read.
[[nodiscard]] std::string comparison_text(const Problem& problem, const Plan& first, const Plan& second,
                                          const std::string& first_name = "A",
                                          const std::string& second_name = "B");

/// The placements, for people to read.
[[nodiscard]] std::string placements_text(const Problem& problem, const std::vector<Placement>& placements);

}  // namespace haulplan
