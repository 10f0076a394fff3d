#include "paper/qaoa/variational_pricing.hpp"

#include <fmt/format.h>

#include "exact/branching/proof.hpp"
#include "exact/branching/tree.hpp"
#include "exact/route_pricing/labelling.hpp"
#include "exact/route_pricing/lagrangian.hpp"
#include "exact/route_pricing/partition_master.hpp"
#include "haulplan/error.hpp"
#include "paper/qaoa/proposals.hpp"

namespace haulplan::qaoa {
namespace {

using exact::Allowance;
using exact::Branch;
using exact::Goal;
using exact::Network;

constexpr unsigned most_layers = 16;
constexpr std::uint64_t most_shots = 100'000;

struct Context {
    exact::Incumbent& incumbent;
    Pricing& record;
    Proposals proposals;
    const std::function<void(std::uint64_t)>& on_round;
};

/// Plain column generation: it has no stabilisation, no quick labelling and no cuts, which would do the work
/// of the proposals.
class ProposedRelaxation final : public exact::Relaxation {
public:
    ProposedRelaxation(const Network& network, Goal& goal, Context& context, Allowance& allowance)
        : network_(network),
          goal_(goal),
          context_(context),
          allowance_(allowance),
          detail_(network),
          master_(network, goal.scope(), detail_, goal.scope().ceiling, allowance),
          labelling_(network, detail_) {
        if (!network.counts_trucks && network.has_whole_costs()) goal.assume_whole_costs();
        master_.set_box({std::vector<double>(network.tasks.size())});
        for (const exact::Tour& tour : context.incumbent.tours())
            master_.add_walks(std::array{walk_of(network, tour)});
    }

    [[nodiscard]] double bound(const Branch& branch, double known, bool /*root*/) override {
        bound_ = known;
        solved_ = false;
        master_.restrict(branch);
        while (!solved_ && !goal_.lapsed() && !goal_.excludes(bound_) && !allowance_.over() &&
               master_.solve()) {
            if (const auto tours = whole_tours(network_, master_.solution()))
                static_cast<void>(goal_.examine(*tours));
            context_.on_round(++context_.record.rounds);
            if (propose(branch)) continue;
            const std::optional<int> found = price_exactly(branch);
            if (!found) break;
            solved_ = *found == 0 && !forbid_cycles();
        }
        return bound_;
    }

    [[nodiscard]] bool solved() const override { return solved_; }
    [[nodiscard]] double objective() const override { return master_.objective(); }
    [[nodiscard]] exact::Usage usage() const override { return master_.usage(); }
    [[nodiscard]] double try_branch(const Branch& branch) override { return master_.try_branch(branch); }

private:
    bool propose(const Branch& branch) {
        int added = 0;
        for (int kind = 0; kind < network_.model.kind_count() && !allowance_.over(); ++kind) {
            if (branch.trucks(kind).second > 0)
                added += master_.add_walks(context_.proposals.draw(network_, kind, master_.prices(), branch));
            allowance_.spend(3e3 * std::pow(network_.task_count() + 1, 3));
        }
        context_.record.proposed_routes += added;
        return added > 0;
    }

    /// The number of new walks, or nothing if it did not get to its end.
    std::optional<int> price_exactly(const Branch& branch) {
        ++context_.record.exact_rounds;
        const exact::Prices& prices = master_.prices();
        std::vector<double> least(network_.graphs.size());
        int added = 0;
        for (int kind = 0; kind < network_.model.kind_count(); ++kind) {
            if (branch.trucks(kind).second == 0) continue;
            exact::Priced priced = labelling_.price(kind, prices, branch, {}, allowance_);
            while (priced.runaway && detail_.forbid_cycles(*priced.runaway))
                priced = labelling_.price(kind, prices, branch, {}, allowance_);
            if (!priced.complete) return std::nullopt;
            least[kind] = priced.least;
            added += master_.add_walks(priced.walks);
        }
        context_.record.exact_routes += added;
        bound_ = std::max(bound_, lagrangian_bound(network_, goal_.scope(), branch, prices, least));
        goal_.post_for_node(bound_);
        return added;
    }

    bool forbid_cycles() {
        bool any = false;
        for (const exact::Share& share : master_.solution()) any = detail_.forbid_cycles(*share.walk) || any;
        if (any) master_.follow_detail();
        return any;
    }

    const Network& network_;
    Goal& goal_;
    Context& context_;
    Allowance& allowance_;
    exact::Detail detail_;
    exact::PartitionMaster master_;
    exact::Labelling labelling_;
    double bound_ = 0;
    bool solved_ = false;
};

class VariationalPricing final : public exact::BranchingMethod {
public:
    VariationalPricing(const Network& network, Context& context) : network_(network), context_(context) {}

    [[nodiscard]] double rank_ceiling(int most_trucks) const override { return most_trucks + 0.01; }

    bool search(Goal& goal, Allowance& allowance) override {
        const Network network = goal.for_cost() ? network_ : network_.counting();
        ProposedRelaxation relaxation(network, goal, context_, allowance);
        return branch_and_bound(relaxation, goal, allowance);
    }

private:
    const Network& network_;
    Context& context_;
};

}  // namespace

void validate(const QaoaOptions& options) {
    if (options.layers < 1 || options.layers > most_layers)
        throw InputError(fmt::format("layers must be from 1 to {}, but are {}", most_layers, options.layers));
    if (options.shots < 1 || options.shots > most_shots)
        throw InputError(fmt::format("shots must be from 1 to {}, but are {}", most_shots, options.shots));
}

Pricing branch_and_price(const exact::Model& model, exact::Incumbent& incumbent, Allowance allowance,
                         const QaoaOptions& options, std::uint64_t seed,
                         const std::function<void(std::uint64_t)>& on_round) {
    Pricing record{options};
    if (options.proposer == Proposer::qaoa)
        record.qubits = static_cast<unsigned>(slots) * (model.order_count() + 1);
    const std::optional<Network> network =
        Network::build(model, {std::vector<bool>(model.orders().size(), true)}, allowance);
    if (!network) return record;
    Context context{incumbent, record, {record, seed}, on_round};
    VariationalPricing method(*network, context);
    prove_by(method, model, incumbent, allowance);
    return record;
}

}  // namespace haulplan::qaoa
