#include <fmt/format.h>

#include "haulplan/error.hpp"
#include "haulplan/formulation.hpp"
#include "io/field.hpp"
#include "io/text.hpp"
#include "model/wording.hpp"

namespace haulplan {
namespace {

namespace fs = std::filesystem;

std::vector<Value> json_values(std::string_view text, const fs::path& file) {
    const io::Json document = io::parse_json(text, file);
    std::vector<Value> values;
    for (const auto& entry : document.items()) {
        const io::Json& value = entry.value();
        if (!value.is_number() && !value.is_boolean()) {
            throw InputError(fmt::format("{}: {}: expected a number, found {}", file.string(),
                                         quote(entry.key()), value.type_name()));
        }
        values.push_back(
            {entry.key(), value.is_number() ? value.get<double>() : (value == true ? 1 : 0), file.string()});
    }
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
std::vector<Value> cplex_values(const std::vector<std::string_view>& lines, const fs::path& file) {
    std::vector<Value> values;
    for (std::size_t index = 0; index < lines.size(); ++index) {
        const std::string_view line = io::trimmed(lines[index]);
        if (line == "</variables>") return values;
        if (line.starts_with("<variable "))
            values.push_back(value_at(attribute(line, "name"), attribute(line, "value"), file, index + 1));
    }
    io::fail_at(file, lines.size(), "expected a solution of CPLEX, but found no line </variables>");
}

/// In a solution of HiGHS, the values are the first block of columns.
std::vector<Value> listed_values(const std::vector<std::string_view>& lines, const fs::path& file) {
    bool within = io::trimmed(lines.front()) != "Model status";
    std::vector<Value> values;
    for (std::size_t index = 0; index < lines.size(); ++index) {
        const std::string_view line = io::trimmed(lines[index]);
        if (line.starts_with("# Rows")) break;
        within = within || line.starts_with("# Columns");
        if (!within || line.empty() || line.starts_with('#')) continue;
        const std::vector<std::string_view> parts = io::parts_of(line, " \t,=");
        if (parts.size() != 2)
            io::fail_at(file, index + 1,
                        fmt::format("expected a variable and its value, found {}", quote(line)));
        values.push_back(value_at(parts[0], parts[1], file, index + 1));
    }
    return values;
}

}  // namespace

std::vector<Value> read_values(const fs::path& file) {
    const std::string text = io::read_text(file);
    const std::size_t start = text.find_first_not_of(" \t\r\n");
    std::vector<Value> values;
    if (start != std::string::npos) {
        if (text[start] == '{' || text[start] == '[') {
            values = json_values(text, file);
        } else {
            values = (text[start] == '<' ? cplex_values : listed_values)(io::lines_of(text), file);
        }
    }
    if (values.empty()) throw InputError(fmt::format("{}: it holds no values", file.string()));
    return values;
}

}  // namespace haulplan
