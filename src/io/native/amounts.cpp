#include "io/native/amounts.hpp"

#include <fmt/format.h>

#include "model/quantity.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

double amount_for(const Field& field, const AmountReader::Slot& slot) {
    const auto [value, own] = measured_in(field);
    if (!slot.wanted) {
        if (own) field.fail(fmt::format("is in {}, which is no unit of this load", own->name));
        return value;
    }
    const std::optional<Unit> unit = own ? own : slot.assumed;
    if (!unit) field.fail("needs a unit, since the others in its column have several");
    const std::optional<double> amount = converted(value, *unit, *slot.wanted);
    if (!amount) {
        field.fail(fmt::format("is in {}, which cannot be converted to {}{}", unit->name, slot.wanted->name,
                               unit->kind == slot.wanted->kind
                                   ? "; a ton may be short, long or metric, so give t, kg or lb"
                                   : ""));
    }
    return *amount;
}

}  // namespace

Measured measured_in(const Field& field) {
    if (!field.tabular() || !field.json().is_string()) return {field.quantity()};
    const auto [number, name] = figure_in(field.json().get_ref<const std::string&>());
    const std::optional<double> value = parse_number(number);
    if (!value || name.empty()) return {field.quantity()};
    const std::optional<Unit> unit = unit_named(name);
    if (!unit) field.fail(fmt::format("expected a number with a known unit, found {}", quote(field.text())));
    if (const auto fault = quantity_fault(*value)) field.fail(*fault);
    return {*value, unit};
}

Amounts AmountReader::read_by_name(const Field& field, bool all_required) const {
    if (field.json().is_object() == dimensions_.empty()) {
        field.fail(dimensions_.empty()
                       ? "named amounts need capacities with the same names"
                       : fmt::format("needs named amounts, as the capacities have: {}",
                                     printable(fmt::format("{}", fmt::join(dimensions_, ", ")))));
    }
    Amounts amounts;
    if (field.json().is_object()) {
        field.allow_only({{dimensions_.begin(), dimensions_.end()}});
        for (const std::string& name : dimensions_) {
            double& amount = amounts.emplace_back();
            if (!all_required && !field.find(name)) continue;
            field.need(name, [&](const Field& one) {
                const std::optional<Unit> unit = unit_named(name);
                amount = amount_for(one, {name, unit, unit});
            });
        }
    } else if (field.json().is_array()) {
        field.each([&](const Field& item) {
            double& amount = amounts.emplace_back();
            amount = item.quantity();
        });
    } else {
        amounts.push_back(measured_in(field).value);
    }
    return amounts;
}

Amounts AmountReader::read(const Field& field, bool all_required) const {
    if (slots_.empty()) return read_by_name(field, all_required);
    Amounts amounts;
    const bool named = field.json().is_object();
    bool any = false;
    for (const Slot& slot : slots_) {
        double& amount = amounts.emplace_back();
        if (!slot.name) continue;
        if (named != !slot.name->empty()) field.fail("must have the same shape as the others");
        if (named && !all_required && !field.find(*slot.name)) continue;
        any = true;
        if (named) {
            field.need(*slot.name, [&](const Field& one) { amount = amount_for(one, slot); });
        } else {
            amount = amount_for(field, slot);
        }
    }
    if (!any && field.tabular() && !field.json().empty()) field.fail("is empty");
    return amounts;
}

}  // namespace haulplan::io
