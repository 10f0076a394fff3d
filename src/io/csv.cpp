#include "io/csv.hpp"

#include <algorithm>
#include <array>

#include "io/text.hpp"

namespace haulplan::io {
namespace {

class CsvScanner {
public:
    CsvScanner(std::string_view text, const std::filesystem::path& file)
        : rest_(text), file_(file), separator_(separator_of(text)) {}

    [[nodiscard]] bool done() const { return rest_.empty(); }

    CsvRow row() {
        CsvRow row{line_, {cell()}};
        while (take(separator_)) row.cells.push_back(cell());
        take('\r');
        take('\n');
        ++line_;
        return row;
    }

private:
    bool take(char letter) {
        if (!rest_.starts_with(letter)) return false;
        rest_.remove_prefix(1);
        return true;
    }

    std::string cell() {
        while (take(' ')) continue;
        if (!take('"')) return std::string(plain());
        std::string text = quoted();
        if (!plain().empty())
            fail_at(file_, line_, "text follows a closing quote; write a quote in a cell as \"\"");
        return text;
    }

    std::string_view plain() {
        const std::string_view text =
            rest_.substr(0, rest_.find_first_of(std::string{separator_, '\r', '\n'}));
        rest_.remove_prefix(text.size());
        return trimmed(text);
    }

    std::string quoted() {
        std::string text;
        while (true) {
            const std::size_t quote = rest_.find('"');
            if (quote == std::string_view::npos) fail_at(file_, line_, "a quote opens here and never closes");
            text += rest_.substr(0, quote);
            rest_.remove_prefix(quote + 1);
            if (!take('"')) break;
            text += '"';
        }
        line_ += static_cast<std::size_t>(std::ranges::count(text, '\n'));
        return text;
    }

    std::string_view rest_;
    const std::filesystem::path& file_;
    char separator_;
    std::size_t line_ = 1;
};

}  // namespace

char separator_of(std::string_view text) {
    text = trimmed(text);
    const std::string_view header = text.substr(0, text.find_first_of("\r\n"));
    constexpr std::array separators{',', ';', '\t'};
    const auto uses = [&](char letter) { return std::ranges::count(header, letter); };
    return *std::ranges::max_element(separators, {}, uses);
}

std::vector<CsvRow> parse_csv(std::string_view text, const std::filesystem::path& file) {
    require_utf8(text, file);
    std::vector<CsvRow> rows;
    for (CsvScanner scanner(text, file); !scanner.done();) {
        CsvRow row = scanner.row();
        if (!std::ranges::all_of(row.cells, &std::string::empty)) rows.push_back(std::move(row));
    }
    return rows;
}

std::string csv_cell(std::string_view text) {
    const bool formula = text.find_first_of("=+-@\t\r") == 0 && !parse_number(text);
    if (!formula && text.find_first_of(",;\t\"\r\n") == std::string_view::npos && trimmed(text) == text) {
        return std::string(text);
    }
    std::string cell = formula ? "\"'" : "\"";
    for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
    return cell + '"';
}

}  // namespace haulplan::io
