#include "exact/bounds/empty_runs.hpp"

#include <algorithm>
#include <map>

namespace haulplan::exact {
namespace {

class EmptyRuns {
public:
    EmptyRuns(HubGraph& graph, std::vector<double> spare, Allowance& allowance)
        : graph_(graph),
          allowance_(allowance),
          spare_(std::move(spare)),
          worth_(graph.size()),
          arriving_(graph.size()),
          before_(graph.size()) {}

    std::vector<double> run() {
        for (int from = 0; from < graph_.size(); ++from) {
            while (spare_[from] > trace && !allowance_.over()) {
                const int to = nearest_lack(from);
                if (to == none) break;
                for (const int node : settled_) worth_[node] += least_[node] - least_[to];
                send(from, to);
            }
        }
        return worth_;
    }

private:
    static constexpr double trace = 1e-7;

    /// Dijkstra's search on reduced costs. A run that is planned can be undone for nothing.
    int nearest_lack(int from) {
        least_.assign(graph_.size(), unlimited);
        open_ = least_;
        settled_.clear();
        least_[from] = 0;
        for (int node = from; allowance_.spend(graph_.row_time());) {
            settled_.push_back(node);
            if (spare_[node] < -trace) return node;
            open_[node] = unlimited;
            const double so_far = least_[node];
            const auto reach = [&](int next, double cost) {
                if (cost >= least_[next]) return;
                least_[next] = open_[next] = cost;
                before_[next] = node;
            };
            for (const auto& run : arriving_[node]) reach(run.first, so_far);
            const std::vector<double>& legs = graph_.legs_from(node);
            for (int next = 0; next < graph_.size(); ++next)
                reach(next, so_far + std::max(0.0, legs[next] + worth_[node] - worth_[next]));
            node = static_cast<int>(std::ranges::min_element(open_) - open_.begin());
            if (open_[node] == unlimited) break;
        }
        return none;
    }

    void send(int from, int to) {
        double amount = std::min(spare_[from], -spare_[to]);
        for (int node = to; node != from; node = before_[node]) {
            const auto& opposite = arriving_[before_[node]];
            if (const auto run = opposite.find(node); run != opposite.end())
                amount = std::min(amount, run->second);
        }
        spare_[from] -= amount;
        spare_[to] += amount;
        for (int node = to; node != from; node = before_[node]) {
            auto& opposite = arriving_[before_[node]];
            if (const auto run = opposite.find(node); run == opposite.end()) {
                arriving_[node][before_[node]] += amount;
            } else if ((run->second -= amount) <= trace) {
                opposite.erase(run);
            }
        }
    }

    HubGraph& graph_;
    Allowance& allowance_;
    std::vector<double> spare_;
    std::vector<double> worth_;
    /// By node: the room that comes from each other one.
    std::vector<std::map<int, double>> arriving_;
    std::vector<double> least_;
    /// The same, but `unlimited` once settled.
    std::vector<double> open_;
    std::vector<int> before_;
    std::vector<int> settled_;
};

}  // namespace

std::vector<double> worth_of_room(HubGraph& graph, std::vector<double> spare, Allowance& allowance) {
    return EmptyRuns(graph, std::move(spare), allowance).run();
}

}  // namespace haulplan::exact
