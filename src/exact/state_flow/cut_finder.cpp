#include "exact/state_flow/cut_finder.hpp"

#include <map>
#include <numeric>

#include "exact/core/tuning.hpp"
#include "exact/state_flow/max_flow.hpp"

namespace haulplan::exact {
namespace {

class CutFinder {
public:
    CutFinder(const FlowModel& flow, const Flows& flows)
        : model_(flow.model), graph_(flow.graph), flows_(flows), places_(graph_.size(), none) {
        for (const Flow& used : flows.arcs) {
            for (const int state : {used.arc.from, used.arc.to}) {
                if (state <= graph_.end() || places_[state] != none) continue;
                places_[state] = static_cast<int>(states_.size());
                states_.push_back(state);
            }
        }
        through_.resize(states_.size());
        for (const Flow& used : flows.arcs) {
            if (used.arc.to != graph_.end()) through_[places_[used.arc.to]] += used.value;
        }
    }

    std::vector<Cut> find(double violation, Allowance& allowance) {
        std::vector<Thin> found;
        for (int order = 0; order < model_.order_count() && !allowance.over(); ++order) {
            for (const bool onward : {false, true}) {
                if (onward && !model_.orders()[order].paired()) continue;
                Thin thin = thinnest({order, onward}, Grain::state, violation);
                if (thin.violation <= violation) continue;
                // A cut between whole sites holds for more of the states that the flows have yet to try.
                for (const Grain grain : {Grain::site, Grain::kind}) {
                    Thin coarse = thinnest({order, onward}, grain, violation);
                    if (coarse.violation <= violation) continue;
                    thin = std::move(coarse);
                    break;
                }
                found.push_back(std::move(thin));
            }
        }
        allowance.spend(5 * network_.work() +
                        60.0 * model_.order_count() * static_cast<double>(flows_.arcs.size()));
        return choose(std::move(found), allowance);
    }

private:
    /// What stays together on one side of a cut: all states at a site, those of one kind there, or none.
    enum class Grain : std::uint8_t { site, kind, state };

    /// The way to an order or, if `onward`, from it.
    struct Way {
        int order;
        bool onward;
    };

    struct Thin {
        Way way;
        Grain grain;
        double violation;
        /// For each state in use, whether it is on the order's side.
        std::vector<bool> inner{};
    };

    [[nodiscard]] int target(Way way) const {
        return way.onward ? model_.orders()[way.order].last : model_.orders()[way.order].first;
    }

    [[nodiscard]] bool barred(Way way, int state) const {
        const Order& order = model_.orders()[way.order];
        const int site = graph_[state].site;
        return order.paired() && site != target(way) &&
               (site == order.last || graph_.holds(state, way.order));
    }

    /// Node 0 is the terminal, and node 1 the target.
    [[nodiscard]] int node(Way way, Grain grain, int state) const {
        const State& at = graph_[state];
        if (state <= graph_.end()) return 0;
        if (at.site == target(way)) return 1;
        if (grain == Grain::state) return 2 + places_[state];
        return 2 + at.site + (grain == Grain::kind ? at.kind * model_.terminal() : 0);
    }

    Thin thinnest(Way way, Grain grain, double violation) {
        network_.reset(2 + (grain == Grain::state ? static_cast<int>(states_.size())
                                                  : model_.kind_count() * model_.terminal()));
        for (const auto& [arc, value] : flows_.arcs) {
            if (barred(way, arc.from) || barred(way, arc.to)) continue;
            const int from = node(way, grain, way.onward ? arc.to : arc.from);
            const int to = node(way, grain, way.onward ? arc.from : arc.to);
            if (to != 0) network_.add_edge(from, to, value);
        }
        const double needed = flows_.served[way.order];
        Thin thin{way, grain, needed - network_.max_flow(0, 1, needed - violation / 2)};
        for (std::size_t place = 0; thin.violation > violation && place < states_.size(); ++place)
            thin.inner.push_back(network_.behind_cut(node(way, grain, states_[place])));
        return thin;
    }

    /// The deepest, passing over those whose target is mostly inside one that is taken.
    std::vector<Cut> choose(std::vector<Thin> found, Allowance& allowance) const {
        std::ranges::stable_sort(found, {}, [](const Thin& thin) {
            return std::pair(-std::round(10 * thin.violation),
                             std::count(thin.inner.begin(), thin.inner.end(), true));
        });
        std::vector<Cut> cuts;
        std::vector<std::vector<bool>> taken;
        for (const Thin& thin : found) {
            const auto overlaps = [&](const std::vector<bool>& other) {
                int both = 0;
                int either = 0;
                for (std::size_t place = 0; place < other.size(); ++place) {
                    both += other[place] && thin.inner[place] ? 1 : 0;
                    either += other[place] || thin.inner[place] ? 1 : 0;
                }
                return both > tuning::most_overlap * either;
            };
            if (std::ranges::any_of(taken, overlaps)) continue;
            if (cuts.size() >= tuning::most_cuts || !allowance.spend(20.0 * graph_.size())) break;
            taken.push_back(thin.inner);
            cuts.push_back(cut_of(thin));
        }
        return cuts;
    }

    /// A state that is not in use goes with most of the flow of its kind at its site, or else of all kinds
    /// there.
    [[nodiscard]] Cut cut_of(const Thin& thin) const {
        const Way way = thin.way;
        const std::size_t kinds = model_.kinds().size();
        std::vector<double> votes((kinds + 1) * (model_.terminal() + 1));
        for (std::size_t place = 0; place < states_.size(); ++place) {
            const State& state = graph_[states_[place]];
            const double weight =
                thin.grain == Grain::state && barred(way, states_[place]) ? 0 : through_[place];
            for (const std::size_t kind : {kinds, static_cast<std::size_t>(state.kind)})
                votes[state.site * (kinds + 1) + kind] += thin.inner[place] ? weight : -weight;
        }
        Cut cut{way.order, std::vector<bool>(graph_.size()), std::vector<bool>(graph_.size())};
        for (int number = 0; number < graph_.size(); ++number) {
            if (barred(way, number)) continue;
            const State& state = graph_[number];
            const double* const vote = &votes[state.site * (kinds + 1)];
            const bool by_vote = (vote[state.kind] != 0 ? vote[state.kind] : vote[kinds]) > 0;
            const bool inner = state.site == target(way) ||
                               (places_[number] != none ? thin.inner[places_[number]] : by_vote);
            (inner != way.onward ? cut.to : cut.from)[number] = true;
        }
        return cut;
    }

    const Model& model_;
    const StateGraph& graph_;
    const Flows& flows_;
    /// The states in use, with the flow through each, and every state's place among them.
    std::vector<int> states_;
    std::vector<double> through_;
    std::vector<int> places_;
    FlowNetwork network_;
};

}  // namespace

std::vector<Cut> find_cuts(const FlowModel& flow, const Flows& flows, double violation,
                           Allowance& allowance) {
    return CutFinder(flow, flows).find(violation, allowance);
}

}  // namespace haulplan::exact
