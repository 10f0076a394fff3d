#include <array>
#include <charconv>

#include "haulplan/io.hpp"
#include "io/parse/csv.hpp"

namespace haulplan {

std::string matrix_csv(const HubMatrix& matrix) {
    std::string text = "hub";
    for (const std::string& hub : matrix.hubs()) text.append(",").append(io::csv_cell(hub));
    text += '\n';
    std::array<char, 32> digits{};
    for (std::size_t from = 0; from < matrix.size(); ++from) {
        text += io::csv_cell(matrix.hubs()[from]);
        for (const double value : matrix.row(from)) {
            text += ',';
            if (value == unreachable) continue;
            text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr);
        }
        text += '\n';
    }
    return text;
}

}  // namespace haulplan
