#include "io/native/problem_rules.hpp"

#include <fmt/format.h>

#include "io/parse/number_text.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

void read_incompatible(const Field& field, Problem& problem) {
    if (!field.json().is_string()) {
        return field.each([&](const Field& pair) {
            if (!pair.json().is_array() || pair.size() != 2)
                pair.fail(R"(expected two labels, such as ["food", "waste"])");
            problem.incompatible.emplace_back(pair.item(0).id(), pair.item(1).id());
        });
    }
    for (const std::string_view pair : parts_of(field.json().get_ref<const std::string&>(), ";|")) {
        const Words labels = parts_of(pair, "+,");
        if (labels.size() != 2)
            field.fail(fmt::format("expected two labels, such as food+waste, found {}", quote(pair)));
        problem.incompatible.emplace_back(labels[0], labels[1]);
    }
}

class TrafficReader {
public:
    TrafficReader(TimeReader& times, Problem& problem) : times_(times), problem_(problem) {}

    std::vector<std::string> read(const Field& field) && {
        if (field.json().is_string()) {
            for (const std::string_view entry : parts_of(field.json().get_ref<const std::string&>(), ";|"))
                read_text(entry, field);
            return std::move(places_);
        }
        field.each([&](const Field& entry) {
            entry.allow_only({{"window", "slowdown"}});
            const Field window = entry["window"];
            add(times_.on_every_day([&] { return times_.windows(window); }), entry["slowdown"].quantity(),
                entry);
        });
        return std::move(places_);
    }

private:
    void read_text(std::string_view entry, const Field& field) {
        const std::size_t mark = entry.find_last_of("x*=");
        const auto slowdown =
            mark == std::string_view::npos ? std::nullopt : parse_number(trimmed(entry.substr(mark + 1)));
        if (!slowdown)
            field.fail(fmt::format("expected a window and a slowdown, such as 07:00-09:00 x 1.5, found {}",
                                   quote(entry)));
        add(times_.on_every_day(
                [&] { return Windows{times_.window_in(trimmed(entry.substr(0, mark)), field)}; }),
            *slowdown, field);
    }

    void add(const Windows& windows, double slowdown, const Field& field) {
        for (const Window& window : windows) {
            problem_.traffic.push_back({window, slowdown});
            places_.push_back(field.place());
        }
    }

    TimeReader& times_;
    Problem& problem_;
    std::vector<std::string> places_;
};

}  // namespace

std::vector<std::string> read_problem_rules(const Field& top, TimeReader& times, Problem& problem) {
    std::vector<std::string> places;
    top.with("margin", [&](const Field& field) { problem.margin = times.duration(field); });
    top.with("incompatible", [&](const Field& field) { read_incompatible(field, problem); });
    top.take("cost_per_longest_route", problem.cost_per_longest_route, &Field::quantity);
    top.with("transfers", [&](const Field& field) {
        if (field.text() != "anywhere")
            field.fail(R"(expected "anywhere"; to name some hubs, give each its "transfer")");
        problem.transfers_anywhere = true;
    });
    top.with("traffic", [&](const Field& field) { places = TrafficReader(times, problem).read(field); });
    return places;
}

}  // namespace haulplan::io
