#include "io/benchmarks/li_lim.hpp"

#include <fmt/format.h>

#include <cmath>

#include "model/quantity.hpp"
#include "model/validate.hpp"
#include "text/faults.hpp"
#include "text/wording.hpp"
#include "text/words.hpp"

namespace haulplan::io {
namespace {

constexpr std::string_view word_gaps = " \t";

struct NodeLine {
    std::size_t line;
    double demand;
    Window window;
    double service;
    double pickup;
    double delivery;
};

class LiLimReader {
public:
    explicit LiLimReader(const std::filesystem::path& file) : file_(file) {}

    Problem read(std::string_view text) {
        read_lines(text, file_, [&](std::string_view line, std::size_t number) {
            line_ = number;
            if (header_line_ > 0) return node(line);
            header_line_ = number;
            header(line);
        });
        if (nodes_.empty()) fail("the depot's line is missing; the file may be cut short");
        Faults faults;
        faults.attempt([&] { depot(); });
        for (std::size_t number = 1; number < nodes_.size(); ++number) faults.attempt([&] { stop(number); });
        faults.attempt([&] {
            validate(problem_, [&](const Spot& spot) {
                return fmt::format("{}:{}: {}", file_.string(), line_of(spot), spot.key);
            });
        });
        faults.raise();
        return std::move(problem_);
    }

private:
    [[noreturn]] void fail(std::string_view cause) const { fail_at(file_, line_, cause); }

    [[nodiscard]] std::vector<double> numbers(std::string_view line, std::size_t count) const {
        std::vector<double> values = numbers_in(line, file_, line_);
        if (values.size() != count)
            fail(
                fmt::format("has {}, where a Li & Lim file has {}", counted(values.size(), "number"), count));
        return values;
    }

    void header(std::string_view line) {
        const std::vector<double> values = numbers(line, 3);
        if (quantity_fault(values[0]) || values[0] != std::floor(values[0]))
            fail(fmt::format("expected a number of trucks, found {}", values[0]));
        // The published files have 0 or 1, and mean that time equals distance.
        if (values[2] != 0 && values[2] != 1)
            fail(fmt::format("the speed must be 0 or 1, but is {}", values[2]));
        problem_.trucks.push_back({"truck", {values[1]}, static_cast<std::int64_t>(values[0])});
    }

    void node(std::string_view line) {
        const std::size_t number = next_node_++;
        const std::vector<double> values = numbers(line, 9);
        if (values[0] != static_cast<double>(number)) {
            // One missing line is one fault.
            if (values[0] >= 0 && values[0] < 1e9) next_node_ = static_cast<std::size_t>(values[0]) + 1;
            fail(fmt::format("expected node {}, found {}", number, values[0]));
        }
        const Position position{values[1], values[2]};
        nodes_.push_back({line_, values[3], {values[4], values[5]}, values[6], values[7], values[8]});
        problem_.hubs.push_back({std::to_string(number), position});
    }

    void depot() {
        const NodeLine& first = nodes_.front();
        line_ = first.line;
        if (first.demand != 0 || first.service != 0 || first.pickup != 0 || first.delivery != 0)
            fail("the depot can have no demand, service time, pickup or delivery");
        problem_.depot = "0";
        problem_.trucks.front().shift = first.window;
    }

    void stop(std::size_t number) {
        const NodeLine& own = nodes_[number];
        line_ = own.line;
        if ((own.pickup == 0) == (own.delivery == 0))
            fail("must name either its pickup node or its delivery node");
        const bool is_pickup = own.pickup == 0;
        const double named = own.pickup + own.delivery;
        if (named < 0 || named != std::floor(named) || named >= static_cast<double>(nodes_.size()))
            fail(fmt::format("there is no node {}; the file may be cut short", named));
        const auto partner = static_cast<std::size_t>(named);
        const NodeLine& other = nodes_[partner];
        if ((is_pickup ? other.pickup : other.delivery) != static_cast<double>(number))
            fail(fmt::format("names node {}, which does not name node {} in return", partner, number));
        if (own.demand != -other.demand)
            fail(fmt::format("the demand is {}, but that of node {} is {}", own.demand, partner,
                             other.demand));
        if (!is_pickup) return;
        problem_.shipments.push_back({std::to_string(number),
                                      std::to_string(number),
                                      std::to_string(partner),
                                      {own.demand},
                                      {own.window},
                                      {other.window},
                                      own.service,
                                      other.service});
    }

    [[nodiscard]] std::size_t line_of(const Spot& spot) const {
        if (spot.list == "hubs") return nodes_[spot.index].line;
        if (spot.list != "shipments") return spot.key == "shift" ? nodes_.front().line : header_line_;
        const Shipment& shipment = problem_.shipments[spot.index];
        return nodes_[std::stoul(spot.key.starts_with("delivery") ? shipment.to : shipment.from)].line;
    }

    const std::filesystem::path& file_;
    Problem problem_{.objective = Objective::trucks_first};
    std::vector<NodeLine> nodes_;
    std::size_t line_ = 0;
    std::size_t header_line_ = 0;
    std::size_t next_node_ = 0;
};

}  // namespace

bool looks_like_li_lim(std::string_view text) {
    text = trimmed(text);
    const auto words =
        parts_of(text.substr(0, std::min<std::size_t>(text.find_first_of("\r\n"), 200)), word_gaps);
    return words.size() >= 2 && parse_number(words[0]) && parse_number(words[1]);
}

Problem parse_li_lim(std::string_view text, const std::filesystem::path& file) {
    return LiLimReader(file).read(text);
}

}  // namespace haulplan::io
