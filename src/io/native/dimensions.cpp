#include "io/native/dimensions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/parse/title.hpp"
#include "system/limits.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

/// No truck carries so many tonnes.
constexpr double most_tonnes = 100;

/// One of the loads or of the capacities, through all records.
struct Amount {
    /// In the records; empty for a number with no name.
    std::string name;
    /// Empty if it may measure anything.
    std::string kind{};
    std::optional<Unit> unit{};
    bool mixed_units = false;
    double largest = 0;
    /// In a table.
    Column* column = nullptr;
    std::optional<std::size_t> partner{};

    [[nodiscard]] int remoteness() const { return column == nullptr ? remoteness::same : column->remoteness; }
    [[nodiscard]] bool has_unit_in_title() const { return column != nullptr && !column->unit.empty(); }
};

/// The loads or the capacities.
struct AmountSide {
    const std::vector<Field>& records;
    std::string key;
    std::vector<Amount> amounts{};

    [[nodiscard]] bool tabular() const { return !records.empty() && records.front().tabular(); }
    [[nodiscard]] const std::string& file() const { return records.front().source().name; }
    [[nodiscard]] std::string title(const Amount& amount) const {
        if (amount.column != nullptr) return quote(amount.column->title);
        return quote(amount.name.empty() ? key : amount.name);
    }
    [[nodiscard]] const Json* value(const Field& record, const Amount& amount) const {
        const auto whole = record.json().find(key);
        if (whole == record.json().end() || whole->is_object() == amount.name.empty()) return nullptr;
        if (amount.name.empty()) return &*whole;
        const auto part = whole->find(amount.name);
        return part == whole->end() ? nullptr : &*part;
    }
};

/// In order of first use.
std::vector<std::string> names_under(const std::vector<Field>& records, std::string_view key) {
    std::vector<std::string> names;
    for (const Field& record : records) {
        const std::optional<Field> amounts = record.find(key);
        if (!amounts || !amounts->json().is_object()) continue;
        for (const auto& [name, value] : amounts->json().get_ref<const Json::object_t&>()) {
            if (std::ranges::count(names, name) > 0) continue;
            if (names.size() == limits::dimensions)
                amounts->fail(fmt::format("there are more than {} dimensions", limits::dimensions));
            names.push_back(name);
        }
    }
    return names;
}

bool has_lists(const AmountSide& side) {
    return std::ranges::any_of(side.records, [&](const Field& record) {
        const auto value = record.json().find(side.key);
        return value != record.json().end() && value->is_array();
    });
}

void look_at_cells(const AmountSide& side, Amount& amount) {
    for (const Field& record : side.records) {
        const Json* value = side.value(record, amount);
        if (value != nullptr && value->is_number())
            amount.largest = std::max(amount.largest, value->get<double>());
        if (value == nullptr || !value->is_string()) continue;
        const auto [number, name] = figure_in(value->get_ref<const std::string&>());
        amount.largest = std::max(amount.largest, parse_number(number).value_or(0));
        const std::optional<Unit> unit = unit_named(name);
        if (!unit || !unit->measures_loads() || amount.has_unit_in_title()) continue;
        amount.mixed_units = amount.mixed_units || (amount.unit && amount.unit->name != unit->name);
        if (!amount.unit || unit->size == 1) amount.unit = unit;
    }
    if (amount.unit) amount.kind = amount.unit->kind;
}

void gather_amounts(AmountSide& side) {
    if (side.records.empty()) return;
    const std::vector<std::string> names = names_under(side.records, side.key);
    for (Column& column : side.records.front().source().layout) {
        if (column.key == side.key && (names.empty() || !column.dimension.empty()))
            side.amounts.push_back(
                {.name = column.dimension, .unit = unit_named(column.unit), .column = &column});
    }
    if (side.amounts.empty()) {
        for (const std::string& name : names)
            side.amounts.push_back({.name = name, .unit = unit_named(name)});
    }
    if (side.amounts.empty()) side.amounts.push_back({""});
    for (Amount& amount : side.amounts) {
        if (amount.unit && !amount.unit->measures_loads()) amount.unit.reset();
        amount.kind = amount.name == side.key ? "" : kind_of_dimension(amount.name);
        look_at_cells(side, amount);
    }
}

class DimensionMatcher {
public:
    DimensionMatcher(AmountSide capacities, AmountSide loads, Intake& intake)
        : capacities_(std::move(capacities)), loads_(std::move(loads)), intake_(intake) {
        gather_amounts(capacities_);
        gather_amounts(loads_);
    }

    [[nodiscard]] Dimensions run() {
        pair_up();
        std::vector<std::string> names;
        std::vector<AmountReader::Slot> capacities;
        std::vector<AmountReader::Slot> loads;
        for (Amount& capacity : capacities_.amounts) {
            Amount* const load = capacity.partner ? &loads_.amounts[*capacity.partner] : nullptr;
            if (load == nullptr && !keep_unmatched(capacity)) continue;
            const std::optional<Unit> unit = load == nullptr ? capacity.unit : common_unit(capacity, *load);
            capacities.push_back(slot_of(capacity, unit));
            loads.push_back(load == nullptr ? AmountReader::Slot{} : slot_of(*load, unit));
            std::string name = name_of(capacity, load, unit);
            while (std::ranges::count(names, name) > 0) name += '+';
            names.push_back(name);
        }
        for (Amount& load : loads_.amounts) review(load);
        if (names.size() == 1 && !capacities.front().wanted && !has_own_name_) names.clear();
        if (!is_paired_ && !loads_.records.empty()) refuse_all();
        return {names, AmountReader(std::move(capacities)), AmountReader(std::move(loads))};
    }

private:
    template <class Test>
    void pair_where(const Test& test) {
        for (std::size_t room = 0; room < capacities_.amounts.size(); ++room) {
            Amount& capacity = capacities_.amounts[room];
            Amount* best = nullptr;
            for (Amount& load : loads_.amounts) {
                if (capacity.partner || load.partner || !test(capacity, load)) continue;
                if (best == nullptr || load.remoteness() < best->remoteness()) best = &load;
            }
            if (best == nullptr) continue;
            best->partner = room;
            capacity.partner = static_cast<std::size_t>(best - loads_.amounts.data());
            is_paired_ = true;
        }
    }

    void pair_up() {
        const bool one_capacity = capacities_.amounts.size() == 1;
        const bool one_load = loads_.amounts.size() == 1;
        const auto is_the_key = [](const Amount& one) {
            return one.kind.empty() && one.remoteness() <= remoteness::same;
        };
        const auto is_usual = [](const Amount& one) { return one.kind.empty() || one.kind == "weight"; };
        pair_where([&](const Amount& capacity, const Amount& load) {
            return (one_capacity && is_the_key(load) && is_usual(capacity)) ||
                   (one_load && is_the_key(capacity) && load.name == "weight" && !load.unit);
        });
        pair_where([](const Amount& capacity, const Amount& load) {
            return capacity.name == load.name && capacity.kind == load.kind;
        });
        pair_where([](const Amount& capacity, const Amount& load) { return capacity.kind == load.kind; });
        // A plain "capacity" or "load" is a weight where there is one, or else what is left.
        pair_where(
            [&](const Amount& capacity, const Amount& load) { return is_usual(capacity) && is_usual(load); });
        const auto is_last = [](const AmountSide& side) {
            return std::ranges::count_if(side.amounts, [](const Amount& one) { return !one.partner; }) == 1;
        };
        pair_where([&](const Amount& capacity, const Amount& load) {
            if (load.column != nullptr && load.column->doubtful) return false;
            return (capacity.kind.empty() && (is_last(loads_) || load.remoteness() <= remoteness::loose)) ||
                   (load.kind.empty() && is_last(capacities_));
        });
        if (is_paired_ || !one_capacity) return;
        // Titles such as "Quantity" and "Payload" are used for anything.
        pair_where([](const Amount& capacity, const Amount& load) {
            return (load.remoteness() == remoteness::loose && !load.unit) ||
                   (!capacity.unit && capacity.remoteness() <= remoteness::usual &&
                    load.remoteness() <= remoteness::usual && capacity.name == "weight");
        });
    }

    void warn(const AmountSide& side, std::string_view cause) {
        intake_.warnings.push_back(fmt::format("{}: {}", side.file(), cause));
    }

    [[nodiscard]] std::optional<Unit> common_unit(const Amount& capacity, const Amount& load) {
        const bool related = capacity.kind == load.kind || capacity.kind.empty() || load.kind.empty();
        const std::optional<Unit> unit = capacity.unit ? capacity.unit : load.unit;
        const std::string pair = fmt::format("{} is counted against {} of {}", loads_.title(load),
                                             capacities_.title(capacity), capacities_.file());
        if (!related || (capacity.column != nullptr && capacity.column->doubtful)) warn(loads_, pair);
        if (!related || !unit || (capacity.unit && load.unit) ||
            (unit->kind != "weight" && unit->kind != "volume"))
            return unit;

        const AmountSide& side = load.unit ? capacities_ : loads_;
        const Amount& bare = load.unit ? capacity : load;
        const bool implausible = unit->size == 1000 && bare.largest > most_tonnes;
        const std::string title = bare.column == nullptr ? side.key : bare.column->title;
        const std::string remedy =
            fmt::format("name its unit in the title, or with --column {}",
                        quote(fmt::format("{}={}", title, implausible ? "kg" : unit->name)));
        const std::string other = (load.unit ? loads_ : capacities_).title(load.unit ? load : capacity);
        if (implausible) {
            intake_.faults.add(
                fmt::format("{}: {} has no unit, and {} is in {}, but {} {} is no truck's load; {}",
                            side.file(), quote(title), other, unit->name, bare.largest, unit->name, remedy));
        } else if (side.tabular()) {
            warn(side, fmt::format("{} has no unit, and is taken to be in {} like {}; to be sure, {}",
                                   quote(title), unit->name, other, remedy));
        }
        return unit;
    }

    static AmountReader::Slot slot_of(const Amount& amount, const std::optional<Unit>& unit) {
        if (amount.column != nullptr && unit) {
            const bool differs = amount.mixed_units || (amount.unit && amount.unit->name != unit->name);
            if (differs || !amount.has_unit_in_title()) {
                amount.column->remark = fmt::format(
                    "{} {}", differs ? "converted to" : (amount.unit ? "in" : "taken as"), unit->name);
            }
        }
        return {amount.name, amount.mixed_units ? std::nullopt : (amount.unit ? amount.unit : unit), unit};
    }

    [[nodiscard]] std::string name_of(const Amount& capacity, const Amount* load,
                                      const std::optional<Unit>& unit) {
        for (const Amount* amount : {&capacity, load}) {
            if (amount == nullptr || amount->kind.empty()) continue;
            const bool is_own = amount->remoteness() <= remoteness::same || amount->has_unit_in_title() ||
                                !has_word({"weight", "volume", "quantity", "amount", "size"}, amount->name);
            const bool keeps_unit = !unit || (amount->unit && amount->unit->name == unit->name);
            if (!is_own || !keeps_unit || amount->name.empty() ||
                has_word({"load", "capacity"}, amount->name))
                continue;
            has_own_name_ = true;
            return amount->name;
        }
        if (unit) return std::string(unit->name);
        if (!capacity.kind.empty()) return capacity.name;
        return load == nullptr || load->kind.empty() ? "load" : load->name;
    }

    /// One that was named on purpose stays, for the orders of a later day.
    bool keep_unmatched(const Amount& capacity) {
        const bool is_meant = !capacity.kind.empty() &&
                              (capacity.remoteness() <= remoteness::same ||
                               (capacity.remoteness() <= remoteness::usual && capacity.has_unit_in_title()));
        if (loads_.records.empty()) return is_meant || capacities_.amounts.size() == 1 || capacity.unit;
        if (is_paired_ && (loads_.tabular() || !is_meant)) {
            warn(capacities_, fmt::format("{} limits nothing, since {} has no load of that kind",
                                          capacities_.title(capacity), loads_.file()));
        }
        if (!is_meant && capacity.column != nullptr) capacity.column->remark = "unused";
        return is_meant || !is_paired_;
    }

    void review(const Amount& load) {
        if (load.partner) return warn_of_empty_cells(load);
        if (!is_paired_) return;
        if (load.remoteness() <= remoteness::same && !load.kind.empty()) {
            intake_.faults.add(fmt::format("{}: the load {} has no capacity in {}{}", loads_.file(),
                                           loads_.title(load), capacities_.file(),
                                           suggestion(load.name, names_of(capacities_))));
            return;
        }
        if (load.column != nullptr) load.column->remark = "unused";
        warn(loads_,
             fmt::format("{} is a load, but {} has no capacity of that kind, so the plan does not heed it; "
                         "add one, or give --column {}",
                         loads_.title(load), capacities_.file(),
                         quote((load.column == nullptr ? load.name : load.column->title) + "=info")));
    }

    static Words names_of(const AmountSide& side) {
        Words names;
        for (const Amount& amount : side.amounts) names.emplace_back(amount.name);
        return names;
    }

    /// An empty cell may mean "none of it", but as well that nobody has weighed the load.
    void warn_of_empty_cells(const Amount& load) {
        if (load.column == nullptr || loads_.amounts.size() == 1) return;
        const auto is_empty = [&](const Field& record) { return loads_.value(record, load) == nullptr; };
        const auto first = std::ranges::find_if(loads_.records, is_empty);
        if (first == loads_.records.end()) return;
        intake_.warnings.push_back(
            fmt::format("{}: {} is empty and counts as 0 ({} in all)", first->place(), loads_.title(load),
                        counted(std::ranges::count_if(loads_.records, is_empty), "row")));
    }

    void refuse_all() {
        const auto titles = [](const AmountSide& side) {
            std::vector<std::string> list;
            for (const Amount& amount : side.amounts) list.push_back(side.title(amount));
            return fmt::format("{}", fmt::join(list, ", "));
        };
        intake_.faults.add(fmt::format(
            R"({}: no load ({}) measures what a capacity in {} does ({}); name what they measure, as with --column "HEADER=load_kg"{})",
            loads_.file(), titles(loads_), capacities_.file(), titles(capacities_),
            suggestion(loads_.amounts.front().name, names_of(capacities_))));
    }

    AmountSide capacities_;
    AmountSide loads_;
    Intake& intake_;
    bool is_paired_ = false;
    bool has_own_name_ = false;
};

}  // namespace

Dimensions match_dimensions(const std::vector<Field>& trucks, const std::vector<Field>& shipments,
                            Intake& intake) {
    const AmountSide capacities{trucks, "capacity"};
    const AmountSide loads{shipments, "load"};
    if (!trucks.empty() && (capacities.tabular() || loads.tabular()) && !has_lists(capacities) &&
        !has_lists(loads))
        return DimensionMatcher(capacities, loads, intake).run();
    const std::vector<std::string> names =
        trucks.empty() ? names_under(shipments, "load") : names_under(trucks, "capacity");
    return {names, AmountReader(names), AmountReader(names)};
}

}  // namespace haulplan::io
