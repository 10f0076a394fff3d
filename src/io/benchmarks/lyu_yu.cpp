#include "io/benchmarks/lyu_yu.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>

#include "model/validate.hpp"
#include "text/faults.hpp"
#include "text/wording.hpp"
#include "text/words.hpp"

namespace haulplan::io {
namespace {

class LyuYuReader {
public:
    explicit LyuYuReader(const std::filesystem::path& file) : file_(file) {}

    Problem read(std::string_view text) {
        read_lines(text, file_, [&](std::string_view line, std::size_t number) {
            line_ = number;
            ++lines_read_;
            if (lines_read_ == 2) read_counts(line);
            if (lines_read_ == 3 && parts_of(line, " \t") != Words{"node", "x", "y", "a", "b", "load"})
                fail("expected the titles node, x, y, a, b and load");
            if (lines_read_ > 3) read_node(line);
        });
        if (counts_.empty()) fail("the line with the numbers of shipments and trucks is missing");
        for (std::size_t number = 0; static_cast<double>(number) < counts_[0]; ++number) add_shipment(number);
        for (std::size_t number = 0; static_cast<double>(number) < counts_[1]; ++number) add_truck(number);
        for (std::size_t number = 0; static_cast<double>(number) < counts_[2]; ++number) {
            const Node node = take('t', number);
            problem_.hubs.back().window = {node.window};
            problem_.hubs.back().transfer = Transfer{.max_visits = 1};
        }
        if (!nodes_.empty()) {
            line_ = nodes_.begin()->second.line;
            fail(fmt::format("node {} is not among those that line {} announces",
                             quote(nodes_.begin()->first), counts_line_));
        }
        validate(problem_, [&](const Spot& spot) {
            return fmt::format("{}:{}: {}", file_.string(), line_of(spot), spot.key);
        });
        return std::move(problem_);
    }

private:
    struct Node {
        std::size_t line;
        Position position;
        Window window;
        double load;
    };

    [[noreturn]] void fail(std::string_view cause) const { fail_at(file_, line_, cause); }

    void read_counts(std::string_view line) {
        const std::vector<double> values = numbers_in(line, file_, counts_line_ = line_);
        const auto is_count = [](double value) { return value >= 0 && value == std::floor(value); };
        if (values.size() != 4 || !std::all_of(values.begin(), values.end() - 1, is_count))
            fail("expected the numbers of shipments, trucks and transfer hubs, and the capacity");
        counts_ = values;
    }

    void read_node(std::string_view line) {
        line = trimmed(line);
        const std::string_view name = line.substr(0, line.find_first_of(" \t"));
        const std::vector<double> values = numbers_in(line.substr(name.size()), file_, line_);
        if (values.size() != 5)
            fail(fmt::format("has {} after its name, where a node has 5", counted(values.size(), "number")));
        if (!nodes_.emplace(name, Node{line_, {values[0], values[1]}, {values[2], values[3]}, values[4]})
                 .second)
            fail(fmt::format("node {} is listed twice", quote(name)));
    }

    /// It becomes the last hub.
    Node take(char kind, std::size_t number) {
        const std::string name = fmt::format("{}{}", kind, number);
        const auto entry = nodes_.extract(name);
        if (!entry)
            fail_at(file_, counts_line_,
                    fmt::format("there is no node {}; the file may be cut short", quote(name)));
        problem_.hubs.push_back({name, entry.mapped().position});
        hub_lines_.push_back(line_ = entry.mapped().line);
        if (kind != 'p' && kind != 'd' && entry.mapped().load != 0)
            fail("only pickups and deliveries can have a load");
        return entry.mapped();
    }

    void add_shipment(std::size_t number) {
        const Node pickup = take('p', number);
        const Node delivery = take('d', number);
        if (delivery.load != -pickup.load)
            fail(fmt::format("the load is {}, but that of its pickup is {}", delivery.load, pickup.load));
        problem_.shipments.push_back({std::to_string(number),
                                      fmt::format("p{}", number),
                                      fmt::format("d{}", number),
                                      {pickup.load},
                                      {pickup.window},
                                      {delivery.window}});
    }

    /// It drives from its start to its end even with no work.
    void add_truck(std::size_t number) {
        const Window start = take('o', number).window;
        const Window end = take('e', number).window;
        problem_.trucks.push_back({.id = std::to_string(number),
                                   .capacity = {counts_[3]},
                                   .start = fmt::format("o{}", number),
                                   .end = fmt::format("e{}", number),
                                   .shift = {start.from, end.to},
                                   .under_way = true});
    }

    [[nodiscard]] std::size_t line_of(const Spot& spot) const {
        if (spot.list == "hubs") return hub_lines_[spot.index];
        if (spot.list == "shipments")
            return hub_lines_[2 * spot.index + (spot.key.starts_with("delivery") ? 1 : 0)];
        return spot.key == "shift" ? hub_lines_[2 * (problem_.shipments.size() + spot.index)] : counts_line_;
    }

    const std::filesystem::path& file_;
    Problem problem_;
    std::vector<double> counts_;
    std::map<std::string, Node> nodes_;
    std::vector<std::size_t> hub_lines_;
    std::size_t line_ = 0;
    std::size_t counts_line_ = 0;
    std::size_t lines_read_ = 0;
};

}  // namespace

bool looks_like_lyu_yu(std::string_view text) {
    text = trimmed(text);
    return parts_of(text.substr(0, std::min<std::size_t>(text.find_first_of("\r\n"), 200)), " \t") ==
           Words{"nr", "nv", "nt", "capacity"};
}

Problem parse_lyu_yu(std::string_view text, const std::filesystem::path& file) {
    return LyuYuReader(file).read(text);
}

}  // namespace haulplan::io
