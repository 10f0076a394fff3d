#include "exact/branching/tree.hpp"

#include <queue>

#include "exact/branching/brancher.hpp"
#include "exact/core/limits.hpp"
#include "exact/core/tuning.hpp"

namespace haulplan::exact {
namespace {

class Tree {
public:
    Tree(Relaxation& relaxation, Goal& goal, Allowance& allowance)
        : scope_(goal.scope()),
          allowance_(allowance),
          goal_(goal),
          relaxation_(relaxation),
          brancher_(scope_, relaxation),
          nodes_(1) {}

    bool search() {
        std::optional<Open> next = Open{0, 0};
        while (next && !allowance_.over() && !goal_.lapsed() && nodes_.size() < limits::nodes) {
            next = goal_.excludes(next->first) ? std::nullopt : visit(*next);
            if (!next && !open_.empty()) {
                next = open_.top();
                open_.pop();
            }
            const double waiting = std::min(doubtful_, least_open());
            goal_.post(next ? std::min(waiting, next->first) : waiting);
        }
        return !next && goal_.excludes(doubtful_);
    }

private:
    struct Node {
        int parent = none;
        Decision decision{};
    };

    /// A bound, and the node that it is for.
    using Open = std::pair<double, int>;

    [[nodiscard]] double least_open() const {
        if (open_.empty()) return unlimited;
        return open_.top().first;
    }

    [[nodiscard]] std::vector<Decision> decisions_of(int node) const {
        std::vector<Decision> decisions;
        for (; node != 0; node = nodes_[node].parent) decisions.push_back(nodes_[node].decision);
        return decisions;
    }

    std::nullopt_t leave_in_doubt(double bound) {
        doubtful_ = std::min(doubtful_, bound);
        return std::nullopt;
    }

    /// Gives a child that is worth going on with at once.
    std::optional<Open> visit(Open open) {
        const int node = open.second;
        const std::vector<Decision> decisions = decisions_of(node);
        const Branch branch(scope_, decisions);
        if (const auto links = branch.only_plan()) {
            const auto tours = tours_along(scope_.model, *links);
            return !tours || goal_.examine(*tours).certain ? std::nullopt : leave_in_doubt(open.first);
        }

        goal_.set_other_nodes(least_open(), doubtful_);
        const double bound = relaxation_.bound(branch, open.first, node == 0);
        if (goal_.excludes(bound)) return std::nullopt;
        if (relaxation_.paused()) {
            open_.emplace(bound, node);
            return std::nullopt;
        }
        const double room = goal_.cutoff() - bound;
        // What is left of the gap may be the solver's tolerance, and no branching would close that.
        if (!relaxation_.solved() || room < 1e-7 * bound) return leave_in_doubt(bound);
        const auto choice = brancher_.choose(decisions, std::min(room, std::max(0.2 * bound, 1e-3 * room)));
        if (!choice) return leave_in_doubt(bound);

        Decision decision = choice->decision;
        decision.up = choice->rises[0] < choice->rises[1];
        nodes_.push_back({node, decision});
        open_.emplace(bound, static_cast<int>(nodes_.size()) - 1);
        decision.up = !decision.up;
        nodes_.push_back({node, decision});
        const Open child{bound, static_cast<int>(nodes_.size()) - 1};
        if (bound <= open_.top().first + tuning::plunge * (goal_.cutoff() - open_.top().first)) return child;
        open_.push(child);
        return std::nullopt;
    }

    const Scope& scope_;
    Allowance& allowance_;
    Goal& goal_;
    Relaxation& relaxation_;
    Brancher brancher_;
    std::vector<Node> nodes_;
    std::priority_queue<Open, std::vector<Open>, std::greater<>> open_;
    /// The least bound of the nodes that could be neither closed nor divided.
    double doubtful_ = unlimited;
};

}  // namespace

bool branch_and_bound(Relaxation& relaxation, Goal& goal, Allowance& allowance) {
    return Tree(relaxation, goal, allowance).search();
}

}  // namespace haulplan::exact
