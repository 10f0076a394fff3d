#include <fmt/format.h>

#include <array>
#include <charconv>
#include <cmath>

#include "haulplan/error.hpp"
#include "haulplan/formulation.hpp"

namespace haulplan {
namespace {

std::vector<std::string> names_of(const QuadraticModel& model) {
    std::vector<std::string> names;
    names.reserve(model.variables.size());
    for (const Variable& variable : model.variables) names.push_back(name(variable));
    return names;
}

class LpWriter {
public:
    explicit LpWriter(const QuadraticModel& model) : model_(model), names_(names_of(model)) {}

    std::string text() && {
        add_line(fmt::format("\\ haulplan {}", name(model_.kind)));
        add_line("Minimize");
        add_line(" cost:");
        add_sum(model_.objective, true);
        add_line("Subject To");
        for (const Constraint& constraint : model_.constraints) {
            add_line(fmt::format(" {}:", constraint.name));
            add_sum(constraint.left, false);
            const char* const sense = constraint.sense == Sense::at_most ? "<=" : ">=";
            add_word(fmt::format("{} {}", constraint.sense == Sense::equal ? "=" : sense, constraint.right));
        }
        add_line("Bounds");
        for (std::size_t index = 0; index < names_.size(); ++index) {
            if (!model_.variables[index].binary) add_line(fmt::format(" 0 <= {} <= 1", names_[index]));
        }
        add_line("Binary");
        add_line("");
        for (std::size_t index = 0; index < names_.size(); ++index) {
            if (model_.variables[index].binary) add_word(names_[index]);
        }
        add_line("End\n");
        return std::move(text_);
    }

private:
    /// Some readers take only short lines.
    static constexpr std::size_t line_length = 200;

    static std::string with_sign(double value) {
        return fmt::format("{} {}", value < 0 ? '-' : '+', std::abs(value));
    }

    void add_line(std::string_view words) {
        if (!text_.empty()) text_ += '\n';
        line_start_ = text_.size();
        text_ += words;
    }

    void add_word(std::string_view word) {
        if (text_.size() - line_start_ + word.size() > line_length) add_line(" ");
        text_.append(" ").append(word);
    }

    /// The format halves the products of an objective, but not those of a constraint.
    void add_sum(const Expression& sum, bool objective) {
        if (sum.terms.empty()) add_word("0 " + names_.front());
        for (const auto [variable, weight] : sum.terms) add_word(with_sign(weight) + ' ' + names_[variable]);
        if (!sum.products.empty()) {
            add_word("+ [");
            for (const auto [first, second, weight] : sum.products) {
                add_word(fmt::format("{} {} * {}", with_sign(objective ? 2 * weight : weight), names_[first],
                                     names_[second]));
            }
            add_word(objective ? "] / 2" : "]");
        }
        if (sum.constant != 0) add_word(with_sign(sum.constant));
    }

    const QuadraticModel& model_;
    std::vector<std::string> names_;
    std::string text_;
    std::size_t line_start_ = 0;
};

/// The free form, since names are longer than eight letters.
std::string mps_text(const QuadraticModel& model) {
    std::string text = "NAME haulplan\nROWS\n N cost\n";
    const auto out = std::back_inserter(text);
    std::vector<std::vector<std::pair<const char*, double>>> columns(model.variables.size(), {{"cost", 0}});
    for (const auto [variable, weight] : model.objective.terms) columns[variable].front().second = weight;
    for (const Constraint& row : model.constraints) {
        const char sense = row.sense == Sense::at_most ? 'L' : 'G';
        fmt::format_to(out, " {} {}\n", row.sense == Sense::equal ? 'E' : sense, row.name);
        for (const auto [variable, weight] : row.left.terms)
            columns[variable].emplace_back(row.name.c_str(), weight);
    }

    const std::vector<std::string> names = names_of(model);
    text += "COLUMNS\n";
    bool whole = false;
    for (std::size_t index = 0; index <= names.size(); ++index) {
        if (whole != (index < names.size() && model.variables[index].binary)) {
            whole = !whole;
            fmt::format_to(out, " marker_{} 'MARKER' '{}'\n", index, whole ? "INTORG" : "INTEND");
        }
        if (index == names.size()) break;
        for (const auto& [row, weight] : columns[index])
            fmt::format_to(out, " {} {} {}\n", names[index], row, weight);
    }
    text += "RHS\n";
    for (const Constraint& row : model.constraints) {
        if (row.right != 0) fmt::format_to(out, " limit {} {}\n", row.name, row.right);
    }
    text += "BOUNDS\n";
    for (const std::string& variable : names) fmt::format_to(out, " UP bound {} 1\n", variable);
    return text + "ENDATA\n";
}

/// The fewest digits that give the value back, without an exponent: dimod passes over a line that has one.
std::string in_decimals(double value) {
    std::array<char, 400> digits{};
    return {digits.data(), std::to_chars(digits.begin(), digits.end(), value, std::chars_format::fixed).ptr};
}

std::string coo_text(const QuadraticModel& model) {
    std::string text = fmt::format("# vartype=BINARY\n# offset={}\n", in_decimals(model.objective.constant));
    const auto out = std::back_inserter(text);
    std::vector<double> diagonal(model.variables.size());
    for (const auto [variable, weight] : model.objective.terms) diagonal[variable] = weight;
    for (std::size_t index = 0; index < diagonal.size(); ++index)
        fmt::format_to(out, "{0} {0} {1}\n", index, in_decimals(diagonal[index]));
    for (const auto [first, second, weight] : model.objective.products)
        fmt::format_to(out, "{} {} {}\n", first, second, in_decimals(weight));
    return text;
}

}  // namespace

std::string model_text(const QuadraticModel& model, ModelFormat format) {
    if (model.variables.empty()) throw InputError("the model has no variables");
    if (format == ModelFormat::lp) return LpWriter(model).text();
    const bool mps = format == ModelFormat::mps;
    if (const ModelKind held = mps ? ModelKind::milp : ModelKind::qubo; model.kind != held) {
        throw InputError(fmt::format("the format {} holds only the {}, not the {}; use lp",
                                     mps ? "mps" : "coo", name(held), name(model.kind)));
    }
    return mps ? mps_text(model) : coo_text(model);
}

}  // namespace haulplan
