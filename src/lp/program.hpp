#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <vector>

#include "lp/line.hpp"

namespace haulplan::lp {

/// Which rows and columns are basic, and at which bound the others are.
struct Basis {
    std::vector<int> rows;
    std::vector<int> columns;

    [[nodiscard]] bool has_column(std::size_t column) const;
};

struct Solution {
    double objective = 0;
    std::vector<double> values{};
    /// A column's reduced cost is its cost less the sum of its entries times these.
    std::vector<double> duals{};
    std::vector<double> reduced_costs{};
    std::int64_t iterations = 0;
};

/// A linear programme to minimise, which HiGHS' simplex method solves again from where it was after each
/// change. It prints nothing and uses only the caller's thread.
class Program {
public:
    enum class Outcome : std::uint8_t { optimal, cut_short, failed };
    enum class Simplex : std::uint8_t { primal, dual };

    /// A solve is cut short once `interrupted` gives true.
    explicit Program(std::function<bool()> interrupted);
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;
    ~Program() = default;

    [[nodiscard]] int rows() const;
    [[nodiscard]] int columns() const;

    void add_rows(std::span<const Line> rows);
    void add_columns(std::span<const Line> columns);
    void bound_row(int row, double lower, double upper);
    /// Each entry gives a column its upper bound, over a lower bound of 0. They must be in rising order.
    void cap_columns(std::span<const Entry> caps);
    /// Each entry gives a column its cost. They must be in rising order.
    void price_columns(std::span<const Entry> costs);
    /// Those that are flagged. The rest keep their order and their place in the basis.
    void remove(const std::vector<bool>& rows, const std::vector<bool>& columns);

    [[nodiscard]] Outcome solve(Simplex simplex, int most_iterations = std::numeric_limits<int>::max());
    /// Of the last solve that did not fail.
    [[nodiscard]] const Solution& solution() const { return solution_; }

    [[nodiscard]] Basis basis() const;
    void set_basis(const Basis& basis);

private:
    [[nodiscard]] Outcome run();

    std::function<bool()> interrupted_;
    std::unique_ptr<void, void (*)(void*)> highs_;
    Solution solution_;
    int most_rows_ = 0;
    int most_columns_ = 0;
};

}  // namespace haulplan::lp
