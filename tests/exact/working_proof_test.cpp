#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "model/features.hpp"
#include "support/proof_trial.hpp"

namespace haulplan::test {
namespace {

class WorkingProofs : public testing::TestWithParam<int> {};

TEST_P(WorkingProofs, AgreeWithABruteForceThatStepsThroughTime) {
    constexpr int count = 60;
    int proven = 0;
    for (int seed = count * GetParam(); seed < count * (GetParam() + 1); ++seed) {
        const ProofTrial trial = try_proofs(seed, true);
        EXPECT_THAT(trial.faults, testing::IsEmpty()) << "seed " << seed;
        proven += trial.proven ? 1 : 0;
    }
    EXPECT_GE(proven, count - 3);
}

INSTANTIATE_TEST_SUITE_P(Seeds, WorkingProofs, testing::Range(1, 7));

TEST(MatesOnDifferentDays, CloseNoBranchThatHoldsTheOptimum) {
    int tried = 0;
    for (std::uint64_t seed = 1002; tried < 25; seed += 5) {
        const Features features = features_of(working_problem(seed, 3));
        if (!features.has(Feature::links) || !features.has(Feature::days)) continue;
        ++tried;
        EXPECT_THAT(try_proofs(seed, true).faults, testing::IsEmpty()) << "seed " << seed;
    }
}

}  // namespace
}  // namespace haulplan::test
