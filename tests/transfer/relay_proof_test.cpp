#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "support/proof_trial.hpp"

namespace haulplan::test {
namespace {

class RelayProofs : public testing::TestWithParam<int> {};

TEST_P(RelayProofs, AgreeWithABruteForceThatMovesTheTrucksInEveryOrder) {
    constexpr int count = 150;
    int proven = 0;
    int with_transfers = 0;
    for (int seed = count * GetParam(); seed < count * (GetParam() + 1); ++seed) {
        const ProofTrial trial = try_relay_proofs(seed);
        EXPECT_THAT(trial.faults, testing::IsEmpty()) << "seed " << seed;
        proven += trial.proven ? 1 : 0;
        with_transfers += trial.needs_transfer ? 1 : 0;
    }
    EXPECT_GE(proven, 0.9 * count);
    EXPECT_GE(with_transfers, 3);
}

INSTANTIATE_TEST_SUITE_P(Seeds, RelayProofs, testing::Range(0, 4));

}  // namespace
}  // namespace haulplan::test
