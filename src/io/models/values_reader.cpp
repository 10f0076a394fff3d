#include <fmt/format.h>

#include "haulplan/formulation.hpp"
#include "io/parse/encoding.hpp"
#include "io/parse/json.hpp"
#include "text/wording.hpp"
#include "text/words.hpp"

namespace haulplan {
namespace {

namespace fs = std::filesystem;

std::vector<Value> json_values(std::string_view text, const fs::path& file) {
    Faults faults;
    const io::Json document = io::parse_json(text, file, faults);
    std::vector<Value> values;
    for (const auto& entry : document.items()) {
        const io::Json& value = entry.value();
        if (!value.is_number() && !value.is_boolean()) {
            faults.add(fmt::format("{}: {}: expected a number, found {}", file.string(), quote(entry.key()),
                                   value.type_name()));
        }
        values.push_back(
            {entry.key(), value.is_number() ? value.get<double>() : (value == true ? 1 : 0), file.string()});
    }
    faults.raise();
    return values;
}

Value value_at(std::string_view variable, std::string_view digits, const fs::path& file, std::size_t line) {
    const std::optional<double> value = io::parse_number(digits);
    if (!value)
        io::fail_at(file, line,
                    fmt::format("expected a number for {}, found {}", quote(variable), quote(digits)));
    return {std::string(variable), *value, fmt::format("{}:{}", file.string(), line)};
}

std::string_view attribute(std::string_view element, std::string_view key) {
    const std::string opening = fmt::format(" {}=\"", key);
    const std::size_t start = element.find(opening);
    if (start == std::string_view::npos) return {};
    element.remove_prefix(start + opening.size());
    return element.substr(0, element.find('"'));
}

/// CPLEX writes one element to a line. Of several solutions, the first is the best.
std::vector<Value> cplex_values(std::string_view text, const fs::path& file) {
    const std::size_t end = text.find("</variables>");
    if (end == std::string_view::npos)
        io::fail_at(file, io::last_line(text),
                    "expected a solution of CPLEX, but found no line </variables>");
    std::vector<Value> values;
    io::read_lines(text.substr(0, end), file, [&](std::string_view line, std::size_t number) {
        if (line.starts_with("<variable "))
            values.push_back(value_at(attribute(line, "name"), attribute(line, "value"), file, number));
    });
    return values;
}

/// In a solution of HiGHS, the values are the first block of columns.
std::vector<Value> listed_values(std::string_view text, const fs::path& file) {
    bool within = !text.starts_with("Model status");
    bool past = false;
    std::vector<Value> values;
    io::read_lines(text, file, [&](std::string_view line, std::size_t number) {
        past = past || line.starts_with("# Rows");
        within = within || line.starts_with("# Columns");
        if (!within || past || line.starts_with('#')) return;
        const io::Words parts = io::parts_of(line, " \t,;=");
        if (parts.size() != 2)
            io::fail_at(file, number,
                        fmt::format("expected a variable and its value, found {}", quote(line)));
        values.push_back(value_at(parts[0], parts[1], file, number));
    });
    return values;
}

}  // namespace

std::vector<Value> read_values(const fs::path& file) {
    const std::string text = io::narrowed(io::read_bytes(file), file);
    const std::string_view start = io::trimmed(text).substr(0, 1);
    const auto read = start == "<" ? cplex_values : listed_values;
    std::vector<Value> values = (start == "{" || start == "[" ? json_values : read)(text, file);
    if (values.empty()) io::fail_in(file, "it holds no values");
    return values;
}

}  // namespace haulplan
