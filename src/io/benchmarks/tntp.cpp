#include "io/benchmarks/tntp.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>

#include "haulplan/matrix.hpp"
#include "model/quantity.hpp"
#include "text/wording.hpp"
#include "text/words.hpp"

namespace haulplan::io {
namespace {

/// Blanks and the `;` that ends a row (where there is one) both separate words.
void split(std::string_view line, Words& words) {
    words.clear();
    const auto separates = [](char letter) { return letter == ' ' || letter == '\t' || letter == ';'; };
    for (const auto* at = line.begin(); at != line.end();) {
        const auto* const end = std::find_if(at, line.end(), separates);
        if (end != at) words.emplace_back(at, end);
        at = end == at ? at + 1 : end;
    }
}

std::optional<std::uint64_t> parse_count(std::string_view word) {
    std::uint64_t value = 0;
    const auto [rest, error] = std::from_chars(word.begin(), word.end(), value);
    return error == std::errc{} && rest == word.end() ? std::optional(value) : std::nullopt;
}

class TntpReader {
public:
    TntpReader(const std::filesystem::path& file, const std::optional<std::string>& cost)
        : file_(file), cost_(lower_case(cost.value_or("length"))) {}

    Network read(std::string_view text) {
        read_lines(text, file_, [&](std::string_view line, std::size_t number) {
            line_ = number;
            if (line.starts_with('<')) return metadata(line);
            if (line.starts_with('~')) return comment(line.substr(1));
            split(line, words_);
            if (!words_.empty()) link();
        });
        if (declared_links_ && rows_ < *declared_links_) {
            fail(fmt::format("the file ends after {} of the {} links that it declares", rows_,
                             *declared_links_));
        }
        if (rows_ == 0) fail("the file has no links");
        add_unlinked_nodes();
        for (std::size_t node = 0; node < network_.nodes().size(); ++node) {
            network_.set_through(node, parse_count(network_.nodes()[node].id) >= first_through_);
        }
        return std::move(network_);
    }

private:
    static constexpr std::size_t duration_column = 4;

    [[noreturn]] void fail(std::string_view cause) const { fail_at(file_, line_, cause); }

    void metadata(std::string_view line) {
        const auto value_of = [&](std::string_view tag, std::optional<std::uint64_t>& value) {
            if (!line.starts_with(tag)) return;
            value = parse_count(trimmed(line.substr(tag.size())));
            if (!value) fail(fmt::format("{} needs a whole number", tag));
        };
        value_of("<NUMBER OF NODES>", declared_nodes_);
        value_of("<NUMBER OF LINKS>", declared_links_);
        value_of("<FIRST THRU NODE>", first_through_);
    }

    /// The first five columns are the same in all files. The rest are named by the header, if there is one.
    void comment(std::string_view line) {
        split(line, words_);
        if (rows_ > 0 || words_.size() <= duration_column || words_.front() != "init_node") return;
        columns_.resize(duration_column + 1);
        columns_.insert(columns_.end(), words_.begin() + duration_column + 1, words_.end());
    }

    void link() {
        if (rows_++ == 0) {
            const auto column = std::ranges::find(columns_, cost_, lower_case);
            if (column == columns_.end()) {
                fail(fmt::format("there is no column {} to take costs from; the columns are {}", quote(cost_),
                                 printable(fmt::format("{}", fmt::join(columns_, ", ")))));
            }
            cost_column_ = static_cast<std::size_t>(column - columns_.begin());
        }
        if (words_.size() <= std::max(cost_column_, duration_column)) {
            fail(fmt::format("a link needs a value for {}, but this row has only {}",
                             printable(columns_[std::max(cost_column_, duration_column)]),
                             counted(words_.size(), "value")));
        }
        const std::string from = node(0);
        const std::string to = node(1);
        const double distance = quantity(cost_column_);
        if (distance == unreachable) {
            network_.add_node(from);
            network_.add_node(to);
        } else {
            network_.add_link(from, to, distance, quantity(duration_column));
        }
    }

    std::string node(std::size_t column) {
        const auto number = parse_count(words_[column]);
        if (!number)
            fail(
                fmt::format("{}: expected a node number, found {}", columns_[column], quote(words_[column])));
        highest_node_ = std::max(highest_node_, *number);
        return std::to_string(*number);
    }

    /// Published files mark what cannot be driven with "inf".
    [[nodiscard]] double quantity(std::size_t column) const {
        const auto value = parse_number(words_[column]);
        if (!value)
            fail(fmt::format("{}: expected a number, found {}", columns_[column], quote(words_[column])));
        if (const auto fault = quantity_fault(*value); fault && *value != unreachable) {
            fail(fmt::format("{}: {}", columns_[column], *fault));
        }
        return *value;
    }

    /// Where nodes are numbered from 1 to the declared count, those without links exist too: a shipment to
    /// one is unreachable, not a typing error. A count far above what the links use is not believed.
    void add_unlinked_nodes() {
        const std::uint64_t declared = declared_nodes_.value_or(0);
        if (highest_node_ > declared || declared > 2 * network_.nodes().size() + 1000) return;
        for (std::uint64_t node = 1; node <= declared; ++node) network_.add_node(std::to_string(node));
    }

    const std::filesystem::path& file_;
    std::string cost_;
    Words columns_{"init_node", "term_node", "capacity", "length", "free_flow_time",
                   "b",         "power",     "speed",    "toll",   "link_type"};
    std::size_t cost_column_ = 0;
    std::optional<std::uint64_t> declared_nodes_;
    std::optional<std::uint64_t> declared_links_;
    std::optional<std::uint64_t> first_through_;
    std::uint64_t highest_node_ = 0;
    std::size_t line_ = 1;
    std::size_t rows_ = 0;
    Words words_;
    Network network_;
};

}  // namespace

bool looks_like_tntp(std::string_view text) {
    text = trimmed(text);
    return text.starts_with('<') || text.starts_with('~');
}

Network parse_tntp(std::string_view text, const std::filesystem::path& file,
                   const std::optional<std::string>& cost) {
    return TntpReader(file, cost).read(text);
}

void parse_tntp_nodes(std::string_view text, const std::filesystem::path& file, Network& network) {
    Words words;
    bool first_row = true;
    read_lines(text, file, [&](std::string_view row, std::size_t line) {
        split(row, words);
        if (words.empty() || looks_like_tntp(row)) return;
        const auto id = parse_count(words[0]);
        if (std::exchange(first_row, false) && !id) return;  // The header.
        words.resize(3);
        const double x = parse_number(words[1]).value_or(unreachable);
        const double y = parse_number(words[2]).value_or(unreachable);
        if (!id || !std::isfinite(x + y)) fail_at(file, line, "expected a node number, then x and y");
        if (const auto node = network.find(std::to_string(*id))) network.set_position(*node, {x, y});
    });
}

}  // namespace haulplan::io
