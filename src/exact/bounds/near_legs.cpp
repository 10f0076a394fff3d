#include "exact/bounds/near_legs.hpp"

#include <algorithm>
#include <array>

#include "exact/bounds/hub_graph.hpp"
#include "model/windows.hpp"

namespace haulplan::exact {
namespace {

/// Of the legs on one side of a site.
struct TwoShortest {
    double first = unlimited;
    double second = unlimited;
    int site = none;

    /// The terminal is `none`, and may be on both sides.
    void note(double length, int other) {
        if (length >= second) return;
        second = other == none ? length : std::max(first, length);
        if (length < first) std::tie(first, site) = std::pair(length, other);
    }
};

double least_half(const TwoShortest& in, const TwoShortest& out) {
    const double both =
        in.site != out.site ? in.first + out.first : std::min(in.first + out.second, in.second + out.first);
    // No route comes by such a site, so any figure holds.
    return both == unlimited ? 0 : both / 2;
}

class LegScan {
public:
    LegScan(const Model& model, const Matrices& matrices)
        : model_(model), matrices_(matrices), ins_(model.terminal()), outs_(ins_) {
        for (const Kind& kind : model.kinds()) {
            if (matrices_of(*kind.truck, model.matrices()) != matrices) continue;
            fastest_ = std::max(fastest_, kind.truck->speed_factor);
            for (int site = 0; site < model.terminal(); ++site) note_terminals(kind, site);
        }
        for (const Site& site : model.sites()) {
            const Window span = span_of(site.windows);
            stops_.push_back({site.row, span.from + site.service, model.loosened(span.to)});
        }
    }

    void scan_from(int from) {
        const auto [row, done, close] = stops_[from];
        const int own_pickup = model_.order_at(from).first;
        const bool same_times = !matrices_.durations;
        for (int to = 0; to < model_.terminal(); ++to) {
            if (to == from || to == own_pickup || done > stops_[to].close) continue;
            const std::size_t there = stops_[to].row;
            const double distance = matrices_.distances->at(row, there);
            const double time = same_times ? distance : matrices_.times().at(row, there);
            if (done + time / fastest_ > stops_[to].close) continue;
            const Lengths lengths{distance, time, matrices_.prices ? matrices_.prices->at(row, there) : 0};
            for (std::size_t measure = 0; measure < lengths.size(); ++measure) {
                outs_[from][measure].note(lengths[measure], to);
                ins_[to][measure].note(lengths[measure], from);
            }
        }
    }

    [[nodiscard]] LegShare share(int site) const {
        const auto half = [&](std::size_t measure) {
            return least_half(ins_[site][measure], outs_[site][measure]);
        };
        return {half(0), half(1), half(2)};
    }

private:
    using Lengths = std::array<double, 3>;

    struct Stop {
        std::size_t row = 0;
        double done = 0;
        double close = 0;
    };

    [[nodiscard]] Lengths between(int here, int there) const {
        if (here == none || there == none) return {};
        return {matrices_.distances->at(here, there), matrices_.times().at(here, there),
                matrices_.prices ? matrices_.prices->at(here, there) : 0};
    }

    void note_terminals(const Kind& kind, int site) {
        const auto row = static_cast<int>(model_.sites()[site].row);
        const Lengths first = between(kind.start, row);
        const Lengths last = between(row, kind.end);
        for (std::size_t measure = 0; measure < first.size(); ++measure) {
            if (site == model_.order_at(site).first) ins_[site][measure].note(2 * first[measure], none);
            if (site == model_.order_at(site).last) outs_[site][measure].note(2 * last[measure], none);
        }
    }

    const Model& model_;
    const Matrices& matrices_;
    double fastest_ = 0;
    std::vector<Stop> stops_;
    std::vector<std::array<TwoShortest, 3>> ins_;
    std::vector<std::array<TwoShortest, 3>> outs_;
};

}  // namespace

std::vector<LegShare> least_leg_shares(const Model& model, const Matrices& matrices, Allowance allowance) {
    std::vector<LegShare> shares(model.terminal());
    const double each = (10 + 2 * entry_nanoseconds(*matrices.distances)) * model.terminal();
    if (1e-9 * each * (model.terminal() + 2 * model.kind_count()) > allowance.left()) return shares;
    LegScan scan(model, matrices);
    for (int from = 0; from < model.terminal(); ++from) {
        scan.scan_from(from);
        if (!allowance.spend(each)) return shares;
    }
    for (int site = 0; site < model.terminal(); ++site) shares[site] = scan.share(site);
    return shares;
}

}  // namespace haulplan::exact
