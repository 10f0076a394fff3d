#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "io/parse/column.hpp"
#include "io/parse/marks.hpp"

namespace haulplan::io {

/// Tells a table's rows of totals and its footer from its records, which it must be shown in order.
class Totals {
public:
    enum class Verdict : std::uint8_t {
        record,
        total,
        /// It can be nothing but a total, and is not that of the rows above.
        wrong_total,
        footer,
    };

    /// The arguments must outlive it.
    Totals(const Layout& layout, const Columns& columns, Marks& marks)
        : layout_(layout),
          columns_(columns),
          marks_(marks),
          of_all_(layout.size()),
          of_group_(layout.size()) {}

    [[nodiscard]] Verdict evaluator(const Row& row);

private:
    [[nodiscard]] std::optional<double> value_in(const Row& row, std::size_t index);
    [[nodiscard]] bool has_own_facts(const Row& row);
    [[nodiscard]] Verdict verdict_on(const Row& row);
    [[nodiscard]] bool adds_up(const Row& row);

    const Layout& layout_;
    const Columns& columns_;
    Marks& marks_;
    /// The sums of the records so far, and of those since the last total.
    std::vector<double> of_all_;
    std::vector<double> of_group_;
    std::size_t records_ = 0;
};

}  // namespace haulplan::io
