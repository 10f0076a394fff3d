#pragma once

#include <array>
#include <span>
#include <string_view>
#include <variant>

#include "model/features.hpp"

// The optional keys of trucks and shipments. The readers, the columns of tables, the writer, validation and
// the features all go by these tables, and a test holds the schema against them.

namespace haulplan {

/// What a key's value means, where its type does not say.
enum class Meaning : std::uint8_t {
    plain,
    /// A length of time, which may also be written as hours and minutes.
    duration,
    distance,
    price,
    /// A hub, or `open_end`.
    terminal,
    truck,
    /// One of the words in `choices`.
    choice,
};

template <class Record>
struct Key {
    std::string_view name;
    std::variant<double Record::*, std::optional<double> Record::*, bool Record::*,
                 std::optional<std::string> Record::*, std::vector<std::string> Record::*, Window Record::*,
                 Windows Record::*, std::vector<Break> Record::*, std::vector<Rest> Record::*,
                 std::vector<double> Record::*, std::vector<Truck> Record::*>
        member;
    /// A problem has it if a record gives the key, and the key `binds`.
    Feature feature;
    Meaning meaning = Meaning::plain;
    /// Null if it always does.
    bool (*binds)(const Problem&, const Record&) = nullptr;
    /// Only a reroute writes some keys, and no table has a column for those.
    bool in_tables = true;
    std::array<std::string_view, 2> choices{};

    /// Calls `visit` with the record's value.
    template <class Holder, class Visit>
    // NOLINTNEXTLINE(modernize-use-nodiscard): most visitors give nothing.
    decltype(auto) with_value(Holder& record, const Visit& visit) const {
        return std::visit([&](auto own) -> decltype(auto) { return visit(record.*own); }, member);
    }

    /// Whether the value differs from the default.
    [[nodiscard]] bool is_given(const Record& record) const {
        static const Record defaults;
        return std::visit([&](auto own) { return record.*own != defaults.*own; }, member);
    }

    template <class Value>
    [[nodiscard]] bool holds() const {
        return std::holds_alternative<Value Record::*>(member);
    }
};

/// Joins lambdas for the types of value into one visitor.
template <class... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

/// In the order in which they are read and written.
[[nodiscard]] std::span<const Key<Truck>> truck_keys();
[[nodiscard]] std::span<const Key<Shipment>> shipment_keys();

}  // namespace haulplan
