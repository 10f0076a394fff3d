#include "exact/state_flow/state_graph.hpp"

#include <queue>
#include <unordered_map>

#include "exact/core/limits.hpp"
#include "exact/core/stretch.hpp"

namespace haulplan::exact {

/// Visits the states in the order of the earliest time at which a truck can be in them.
class StateExplorer {
public:
    StateExplorer(const Model& model, std::span<const Layer> layers, StateGraph& graph)
        : model_(model), layers_(layers), graph_(graph), deadlines_(layers.size()) {}

    /// Without them, states that come too late for a delivery are only found out as dead ends.
    bool find_deadlines(Allowance& allowance) {
        const double each = 15.0 * model_.terminal() * model_.terminal();
        if (!model_.timed() ||
            1e-9 * each * model_.order_count() * model_.kind_count() > allowance.left() / 3)
            return true;
        for (int kind = 0; kind < model_.kind_count(); ++kind) {
            for (const Order& order : model_.orders()) {
                const Layer& layer = layers_[kind];
                deadlines_[kind].push_back(latest_departures(model_, model_.kinds()[kind], layer.costs,
                                                             order.last, layer.latest[order.last]));
                if (!allowance.spend(each)) return false;
            }
        }
        return true;
    }

    bool explore(double most_arcs, Allowance& allowance) {
        graph_.end_ = model_.kind_count();
        for (int kind = 0; kind < model_.kind_count(); ++kind) {
            std::u16string aboard(1, static_cast<char16_t>(kind));
            for (int order = 0; order < model_.order_count(); ++order) {
                if (layers_[kind].carries[order] && model_.orders()[order].shipment->on_board)
                    aboard.push_back(static_cast<char16_t>(order));
            }
            reach(add_state({kind, model_.terminal(), set_number(aboard)}), layers_[kind].earliest.back());
        }
        add_state({0, model_.terminal(), set_number({0})});

        for (std::size_t done = 1; !queue_.empty(); ++done) {
            const auto [time, state] = queue_.top();
            queue_.pop();
            if (spans_[state].second == unexpanded) expand(state, time);
            if (static_cast<double>(heads_.size()) > most_arcs || graph_.states_.size() > limits::states ||
                moves_.size() > limits::moves)
                return false;
            if (done % 64 == 0 && !allowance.spend(64 * (400 + 15.0 * model_.order_count()))) return false;
        }
        return true;
    }

    /// Keeps the states from which there is a way to the end.
    void finish() {
        std::vector<bool> alive(graph_.states_.size());
        std::fill_n(alive.begin(), graph_.end() + 1, true);
        for (bool more = true; more;) {
            more = false;
            for (int state = graph_.size() - 1; state > graph_.end(); --state) {
                if (alive[state] ||
                    std::ranges::none_of(heads(state), [&](int head) { return bool(alive[head]); }))
                    continue;
                alive[state] = more = true;
            }
        }
        std::vector<int> numbers(alive.size(), none);
        std::vector<State> states;
        for (int state = 0; state < graph_.size(); ++state) {
            if (!alive[state]) continue;
            numbers[state] = static_cast<int>(states.size());
            states.push_back(graph_[state]);
        }
        graph_.first_ = {0};
        graph_.heads_.reserve(heads_.size());
        for (int state = 0; state < graph_.size(); ++state) {
            if (!alive[state]) continue;
            for (const int head : heads(state)) {
                if (alive[head]) graph_.heads_.push_back(numbers[head]);
            }
            graph_.first_.push_back(static_cast<std::uint32_t>(graph_.heads_.size()));
        }
        graph_.states_ = std::move(states);
    }

private:
    static constexpr std::uint32_t unexpanded = ~0U;
    static constexpr int unknown = -2;

    [[nodiscard]] std::span<const int> heads(int state) const {
        const auto [first, last] = spans_[state];
        return last == unexpanded ? std::span<const int>() : std::span(heads_).subspan(first, last - first);
    }

    int set_number(const std::u16string& set) {
        const auto [entry, fresh] = numbers_.try_emplace(set, static_cast<int>(graph_.sets_.size()));
        if (fresh) {
            graph_.sets_.push_back(set);
            moves_.resize(moves_.size() + model_.orders().size(), unknown);
        }
        return entry->second;
    }

    int add_state(const State& state) {
        graph_.states_.push_back(state);
        times_.push_back(unlimited);
        spans_.emplace_back(0, unexpanded);
        return graph_.size() - 1;
    }

    void reach(int state, double time) {
        if (time >= times_[state]) return;
        times_[state] = time;
        queue_.emplace(time, state);
    }

    [[nodiscard]] bool has_room(const std::u16string& set, const Order& order) const {
        const Amounts& capacity = layers_[set[0]].capacity;
        for (std::size_t dimension = 0; dimension < capacity.size(); ++dimension) {
            double load = model_.room_taken(model_.terminal(), order.last, dimension);
            for (const char16_t other : std::span(set).subspan(1))
                load += model_.orders()[other].shipment->load[dimension];
            if (load > capacity[dimension]) return false;
        }
        return true;
    }

    /// The state that the order's next stop leads to, or `none` if there is no room for it.
    int move(int set, int order, bool unloading) {
        const std::size_t index = set * model_.orders().size() + order;
        if (moves_[index] != unknown) return moves_[index];
        const Order& moved = model_.orders()[order];
        if (!unloading && !has_room(graph_.sets_[set], moved)) return moves_[index] = none;
        std::u16string after = graph_.sets_[set];
        const auto place = std::lower_bound(after.begin() + 1, after.end(), order);
        if (unloading) {
            after.erase(place);
        } else if (moved.paired()) {
            after.insert(place, static_cast<char16_t>(order));
        }
        const int state = add_state({after[0], unloading ? moved.last : moved.first, set_number(after)});
        return moves_[index] = state;
    }

    /// Whether the truck can be done at the site at this time, and still deliver all and end its route.
    [[nodiscard]] bool in_time(const std::u16string& set, int site, double time) const {
        const auto& deadlines = deadlines_[set[0]];
        if (time == unlimited || time > layers_[set[0]].latest[site]) return false;
        const auto delivered = [&](int order) {
            return !model_.orders()[order].paired() || time <= deadlines[order][site];
        };
        return deadlines.empty() ||
               (delivered(model_.sites()[site].order) && std::all_of(set.begin() + 1, set.end(), delivered));
    }

    void expand(int number, double time) {
        const State state = graph_[number];
        const std::u16string set = graph_.sets_[state.set];
        const Kind& kind = model_.kinds()[state.kind];
        const Layer& layer = layers_[state.kind];
        spans_[number].first = static_cast<std::uint32_t>(heads_.size());
        bool may_end = true;
        auto next_on_board = set.begin() + 1;
        for (int index = 0; index < model_.order_count(); ++index) {
            const Order& order = model_.orders()[index];
            const bool unloading = next_on_board != set.end() && *next_on_board == index;
            if (unloading) ++next_on_board;
            may_end = may_end && !(unloading && order.paired());
            const int site = unloading ? order.last : order.first;
            if (layer.costs(state.site, site) == unlimited || (!unloading && order.shipment->on_board))
                continue;
            double done = time;
            if (model_.timed()) {
                done = done_at(time, model_.leg(kind, state.site, site), model_.windows(kind, site));
                if (!in_time(set, site, done)) continue;
            }
            const int next = move(state.set, index, unloading);
            if (next == none) continue;
            heads_.push_back(next);
            reach(next, done);
        }
        if (may_end && layer.costs(state.site, model_.terminal()) != unlimited)
            heads_.push_back(graph_.end());
        spans_[number].second = static_cast<std::uint32_t>(heads_.size());
    }

    const Model& model_;
    std::span<const Layer> layers_;
    StateGraph& graph_;
    /// By kind, order and site: the last departure that leaves time to deliver the order.
    std::vector<std::vector<std::vector<double>>> deadlines_;
    std::unordered_map<std::u16string, int> numbers_;
    /// By set and order.
    std::vector<int> moves_;
    std::vector<double> times_;
    /// Each state's stretch of `heads_`.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> spans_;
    std::vector<int> heads_;
    std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>> queue_;
};

std::optional<StateGraph> StateGraph::build(const Model& model, std::span<const Layer> layers,
                                            double most_arcs, Allowance& allowance) {
    if (model.kind_count() > std::numeric_limits<char16_t>::max()) return std::nullopt;
    StateGraph graph;
    StateExplorer explorer(model, layers, graph);
    if (!explorer.find_deadlines(allowance) ||
        !explorer.explore(std::min(most_arcs, limits::arcs), allowance))
        return std::nullopt;
    explorer.finish();
    return graph;
}

void StateGraph::keep_arcs(const std::vector<bool>& kept) {
    std::uint32_t count = 0;
    std::uint32_t arc = 0;
    for (int state = 0; state < size(); ++state) {
        for (; arc < first_[state + 1]; ++arc) {
            if (kept[arc]) heads_[count++] = heads_[arc];
        }
        first_[state + 1] = count;
    }
    heads_.resize(count);
}

}  // namespace haulplan::exact
