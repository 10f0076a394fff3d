#include "io/benchmarks/solomon.hpp"

#include <fmt/format.h>

#include <cmath>

#include "model/quantity.hpp"
#include "model/validate.hpp"
#include "text/wording.hpp"
#include "text/words.hpp"

namespace haulplan::io {
namespace {

class SolomonReader {
public:
    explicit SolomonReader(const std::filesystem::path& file) : file_(file) {}

    Problem read(std::string_view text) {
        bool named = false;
        read_lines(text, file_, [&](std::string_view line, std::size_t number) {
            const bool is_heading =
                line == "VEHICLE" || line.starts_with("NUMBER") || line.starts_with("CUST");
            if (!std::exchange(named, true) || (is_heading && problem_.hubs.empty())) return;
            const bool is_fleet = lines_.empty();
            lines_.push_back(number);
            const std::vector<double> values = numbers_in(line, file_, number);
            if (const std::size_t count = is_fleet ? 2 : 7; values.size() != count)
                fail(fmt::format("has {}, where a Solomon file has {}", counted(values.size(), "number"),
                                 count));
            if (is_fleet) {
                read_fleet(values);
            } else {
                read_node(values);
            }
        });
        if (problem_.hubs.empty()) fail_in(file_, "the depot's line is missing; the file may be cut short");
        validate(problem_, [&](const Spot& spot) {
            const std::size_t index = spot.list == "trucks" ? (spot.key == "shift" ? 1 : 0)
                                                            : spot.index + (spot.list == "shipments" ? 2 : 1);
            return fmt::format("{}:{}: {}", file_.string(), lines_[index], spot.key);
        });
        return std::move(problem_);
    }

private:
    [[noreturn]] void fail(std::string_view cause) const { fail_at(file_, lines_.back(), cause); }

    void read_fleet(const std::vector<double>& values) {
        if (quantity_fault(values[0]) || values[0] != std::floor(values[0]))
            fail(fmt::format("expected a number of trucks, found {}", values[0]));
        problem_.trucks.front().count = static_cast<std::int64_t>(values[0]);
        problem_.trucks.front().capacity = {values[1]};
    }

    void read_node(const std::vector<double>& values) {
        // One missing line is one fault.
        const double expected = std::exchange(next_node_, values[0] + 1);
        if (values[0] != expected && lines_.size() == problem_.hubs.size() + 2)
            fail(fmt::format("expected node {}, found {}", expected, values[0]));
        const std::string id = fmt::format("{}", values[0]);
        const Window window{values[4], values[5]};
        problem_.hubs.push_back({id, Position{values[1], values[2]}});
        if (problem_.hubs.size() > 1) {
            problem_.shipments.push_back({.id = id,
                                          .to = id,
                                          .load = {values[3]},
                                          .delivery_windows = {window},
                                          .delivery_service = values[6]});
            return;
        }
        if (values[3] != 0 || values[6] != 0) fail("the depot can have no demand or service time");
        problem_.depot = id;
        problem_.trucks.front().shift = window;
    }

    const std::filesystem::path& file_;
    Problem problem_{.trucks = {{"truck"}}, .objective = Objective::trucks_first};
    /// Of the fleet, and then of each node.
    std::vector<std::size_t> lines_;
    double next_node_ = 0;
};

}  // namespace

bool looks_like_solomon(std::string_view text) {
    text = trimmed(text);
    take_line(text);
    text = trimmed(text);
    return trimmed(take_line(text)) == "VEHICLE";
}

Problem parse_solomon(std::string_view text, const std::filesystem::path& file) {
    return SolomonReader(file).read(text);
}

}  // namespace haulplan::io
