#pragma once

#include "exact/route_pricing/priced_graph.hpp"
#include "paper/qaoa/slot_circuit.hpp"
#include "system/random.hpp"

namespace haulplan::qaoa {

/// Proposes walks of up to three shipments, on a network that tracks every pair. The circuit, or a control,
/// draws the shipments. Their stops then go in the cheapest order that the branch allows.
class Proposals {
public:
    /// It writes the first circuit into the record, which must outlive it.
    Proposals(Pricing& record, std::uint64_t seed)
        : record_(record), random_(seed), angles_(SlotCircuit::first_angles(record.options.layers)) {}

    /// Only those of negative reduced cost.
    [[nodiscard]] std::vector<exact::Walk> draw(const exact::Network& network, int kind,
                                                const exact::Prices& prices, const exact::Branch& branch);

private:
    [[nodiscard]] std::vector<Filling> measure(Hamiltonian hamiltonian);
    [[nodiscard]] std::vector<Filling> guess(std::size_t choices);

    Pricing& record_;
    Random random_;
    /// Each round starts from those of the last.
    std::vector<double> angles_;
};

}  // namespace haulplan::qaoa
