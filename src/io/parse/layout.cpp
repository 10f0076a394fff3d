#include "io/parse/layout.hpp"

#include <algorithm>
#include <map>

#include "io/parse/cell_text.hpp"
#include "io/parse/column_cells.hpp"
#include "io/parse/mapping.hpp"
#include "io/parse/spelling.hpp"
#include "io/parse/title.hpp"

namespace haulplan::io {
namespace {

/// Added to the remoteness of a claim that the cells speak against, by how strongly they do.
constexpr int weak_claim = 1000;
constexpr int last_resort = 2000;

struct Claim {
    std::size_t index;
    Column column;
    int rank;
};

class LayoutChooser {
public:
    LayoutChooser(const Row& header, std::span<const Row> rows, const Columns& columns)
        : header_(header), rows_(rows), columns_(columns), settled_(header.cells.size()) {
        choice_.layout.resize(header.cells.size());
    }

    [[nodiscard]] LayoutChoice run(const Dialect& dialect) && {
        for (std::size_t index = 0; index < header_.cells.size(); ++index) gather(index, dialect);
        weaken_guesses();
        keep_payload_apart();
        keep_window_together();
        std::ranges::stable_sort(claims_, {}, &Claim::rank);
        for (const Claim& claim : claims_) consider(claim);
        fill_required();
        drop_lone_coordinates();
        drop_lone_numbers();
        drop_beside_lists();
        if (has_word(columns_.extras, "type")) find_type_and_pair();
        for (std::size_t index = 0; index < header_.cells.size(); ++index)
            choice_.layout[index].title = trimmed(header_.cells[index]);
        return std::move(choice_);
    }

private:
    [[nodiscard]] ColumnCells cells(std::size_t index) const { return {rows_, index, header_.cells[index]}; }

    [[nodiscard]] bool is_claimed(std::string_view key) const {
        return std::ranges::any_of(
            claims_, [&](const Claim& claim) { return claim.column.key == key && claim.rank < last_resort; });
    }

    /// A column that only resembles an optional key may be the user's own, such as "Priority (A-C)" or
    /// "Long".
    [[nodiscard]] std::optional<int> rank_of(const Column& column, const ColumnCells& below) const {
        const bool is_amount = column.key == columns_.amounts;
        const bool exact = column.remoteness == remoteness::same;
        if (exact && (is_amount || columns_.phrases.empty())) return column.remoteness;
        if (!below.fit(column)) {
            // Degrees in a notation that is not read should get the cell's own error.
            if (column.content == Content::coordinate && below.have_digits())
                return last_resort + column.remoteness;
            if (column.remoteness > remoteness::loose || has_word({"priority", "profile"}, column.key) ||
                has_word(columns_.everyday, column.key))
                return std::nullopt;
            const bool kept = exact || has_word(columns_.required, column.key) ||
                              has_word(columns_.lists, column.key) || has_word(columns_.places, column.key);
            return kept ? std::optional(last_resort + column.remoteness) : std::nullopt;
        }
        if (column.key == "id" && column.doubtful && column.remoteness > remoteness::loose)
            return last_resort;
        if (exact || rows_.empty()) return column.remoteness;
        if (below.empty() && (is_amount || column.remoteness > remoteness::loose))
            return column.remoteness + (is_amount ? last_resort : weak_claim);
        return column.remoteness + (column.key == "id" && below.has_repeats() ? weak_claim : 0);
    }

    void gather(std::size_t index, const Dialect& dialect) {
        const std::string& title = header_.cells[index];
        if (auto column = mapped_column(title, columns_, dialect))
            return claims_.push_back({index, *std::move(column), remoteness::mapped});
        std::vector<Column> meanings = meanings_of(title, columns_);
        if (meanings.empty()) return;
        const ColumnCells below = cells(index);
        for (Column& column : meanings) {
            if (const auto rank = rank_of(column, below))
                claims_.push_back({index, std::move(column), *rank});
        }
    }

    /// Where orders name no two hubs, "Name" is likely the customer, and "Source" no place at all.
    void weaken_guesses() {
        if (columns_.places.empty() || (is_claimed("from") && is_claimed("to"))) return;
        const bool has_own_place = is_claimed("lat") || is_claimed("coordinates") || is_claimed("to_lat");
        std::erase_if(claims_, [&](const Claim& claim) {
            return claim.column.remoteness == remoteness::loose && has_own_place &&
                   has_word(columns_.places, claim.column.key);
        });
        std::erase_if(claims_, [&](const Claim& claim) {
            return claim.column.key == "id" && claim.column.remoteness == remoteness::loose &&
                   squashed(header_.cells[claim.index]) == "name";
        });
        for (Claim& claim : claims_) {
            if (claim.column.key != "id" || claim.column.remoteness != remoteness::loose) continue;
            claim.rank += weak_claim / 2;
            claim.column.doubtful = false;
        }
    }

    /// Beside a payload, "Max weight" is that of the laden vehicle.
    void keep_payload_apart() {
        const auto begins = [&](const Claim& claim, std::string_view word) {
            return claim.column.key == "capacity" && claim.rank > remoteness::same &&
                   squashed(header_.cells[claim.index]).starts_with(word);
        };
        if (std::ranges::any_of(claims_, [&](const Claim& claim) {
                return begins(claim, "payload") || begins(claim, "maxpayload");
            }))
            std::erase_if(claims_, [&](const Claim& claim) { return begins(claim, "maxweight"); });
    }

    /// Beside "Before", "After" is a time.
    void keep_window_together() {
        if (std::ranges::none_of(header_.cells,
                                 [](const std::string& title) { return squashed(title) == "before"; }))
            return;
        std::erase_if(claims_, [](const Claim& claim) {
            return claim.column.key == "after" && claim.rank != remoteness::mapped;
        });
    }

    [[nodiscard]] bool clash(const Column& one, const Column& other) const {
        if (one.key != other.key || one.key.empty() || one.key.ends_with("info") ||
            one.content == Content::unit)
            return false;
        if (one.key == columns_.amounts) {
            // "Gross weight" and "Net weight (kg)" are two accounts of one thing.
            const bool guessed = std::max(one.remoteness, other.remoteness) > remoteness::loose ||
                                 one.unit.empty() || other.unit.empty();
            const bool own = std::max(one.remoteness, other.remoteness) <= remoteness::same;
            return one.dimension == other.dimension ||
                   (guessed && !own &&
                    kind_of_dimension(one.dimension) == kind_of_dimension(other.dimension));
        }
        if (!one.dimension.empty() && !other.dimension.empty()) return one.dimension == other.dimension;
        return one.side == other.side || one.side == Column::Side::both || other.side == Column::Side::both;
    }

    void accept(const Claim& claim) {
        choice_.layout[claim.index] = claim.column;
        settled_[claim.index] = true;
        accepted_.push_back(&claim);
    }

    void consider(const Claim& claim) {
        if (settled_[claim.index] || (claim.rank >= last_resort && has_key(choice_.layout, claim.column.key)))
            return;
        const auto rival = std::ranges::find_if(
            accepted_, [&](const Claim* one) { return clash(one->column, claim.column); });
        if (rival == accepted_.end()) return accept(claim);
        // Any of several references will do for an id.
        const int doubt = claim.column.key == "id" ? remoteness::respelt : remoteness::loose;
        if ((*rival)->rank != claim.rank || claim.rank > doubt) return;
        choice_.repeats.emplace_back(claim.index, (*rival)->index);
        settled_[claim.index] = true;
        choice_.layout[claim.index] = claim.column;
    }

    /// A text for the sheets gives way to a key that the table cannot do without.
    void fill_required() {
        for (const Claim& claim : claims_) {
            Column& held = choice_.layout[claim.index];
            if (held.key == "info" && has_word(columns_.required, claim.column.key) &&
                !has_key(choice_.layout, claim.column.key))
                held = claim.column;
        }
    }

    void drop_lone_coordinates() {
        Layout& layout = choice_.layout;
        const bool planar = columns_.places.empty() && (has_key(layout, "x") || has_key(layout, "y"));
        if (has_key(layout, "lat") && has_key(layout, "lon") && !planar) return;
        for (Column& column : layout) {
            if (column.remoteness > remoteness::same && (column.key == "lat" || column.key == "lon"))
                column = {};
        }
    }

    /// Numbers under "Due" or "Ready" are times only beside the other side of their window.
    void drop_lone_numbers() {
        Layout& layout = choice_.layout;
        for (std::size_t index = 0; index < layout.size(); ++index) {
            const Column& column = layout[index];
            if (column.side != Column::Side::both && column.remoteness > remoteness::loose &&
                std::ranges::count(layout, column.key, &Column::key) == 1 && cells(index).are_numbers())
                layout[index] = {};
        }
    }

    /// A list in one cell holds all dimensions.
    void drop_beside_lists() {
        Layout& layout = choice_.layout;
        for (std::size_t index = 0; index < layout.size(); ++index) {
            if (layout[index].key != columns_.amounts || columns_.amounts.empty() ||
                !layout[index].unit.empty() || !cells(index).has_list())
                continue;
            Column whole = layout[index];
            whole.dimension.clear();
            std::ranges::replace_if(
                layout, [&](const Column& one) { return one.key == whole.key; }, Column{});
            layout[index] = whole;
        }
    }

    /// Whether some label in the column is shared, and each that is by one collection and one delivery.
    [[nodiscard]] bool pairs_stops(std::size_t index, std::size_t type) const {
        std::map<std::string_view, std::vector<std::optional<StopType>>> stops;
        for (const Row& row : rows_) {
            if (std::max(index, type) < row.cells.size() && !row.cells[index].empty() &&
                row.cells != header_.cells)
                stops[row.cells[index]].push_back(parse_stop_type(row.cells[type]));
        }
        std::erase_if(stops, [](const auto& label) { return label.second.size() == 1; });
        return !stops.empty() && std::ranges::all_of(stops, [](const auto& label) {
            return label.second.size() == 2 && label.second[0] != label.second[1];
        });
    }

    /// Systems have endless titles for these two, but the cells give them away.
    void find_type_and_pair() {
        Layout& layout = choice_.layout;
        if (has_key(layout, "from") && has_key(layout, "to")) return;
        for (std::size_t index = 0; index < layout.size() && !has_key(layout, "type"); ++index) {
            if (!settled_[index] && !header_.cells[index].empty() && cells(index).are_stop_types())
                layout[index] = {
                    .key = "type", .remoteness = remoteness::phrase, .content = Content::stop_type};
        }
        const auto type =
            static_cast<std::size_t>(std::ranges::find(layout, "type", &Column::key) - layout.begin());
        for (const Claim& claim : claims_) {
            if (type == layout.size() || has_key(layout, "pair")) return;
            Column& held = layout[claim.index];
            const bool is_free = held.key.empty() || held.dimension == "reference";
            if (claim.column.key == "id" && is_free && pairs_stops(claim.index, type))
                held = {.key = "pair", .remoteness = remoteness::phrase, .remark = "by its cells"};
        }
    }

    const Row& header_;
    std::span<const Row> rows_;
    const Columns& columns_;
    std::vector<Claim> claims_;
    std::vector<const Claim*> accepted_;
    std::vector<bool> settled_;
    LayoutChoice choice_;
};

}  // namespace

bool has_key(const Layout& layout, std::string_view key) {
    return std::ranges::find(layout, key, &Column::key) != layout.end();
}

LayoutChoice choose_layout(const Row& header, std::span<const Row> rows, const Columns& columns,
                           const Dialect& dialect) {
    return LayoutChooser(header, rows, columns).run(dialect);
}

}  // namespace haulplan::io
