#include <gmock/gmock.h>

#include <fstream>

#include "haulplan/haulplan.hpp"
#include "support/files.hpp"

namespace haulplan::test {
namespace {

class PublicData : public testing::Test {
protected:
    void SetUp() override {
        if (!std::filesystem::exists(public_data() / "problems"))
            GTEST_SKIP() << "no public data; set HAULPLAN_DATA";
    }
};

std::size_t declared_links(const std::filesystem::path& file) {
    std::ifstream text(file);
    for (std::string line; std::getline(text, line);) {
        if (line.starts_with("<NUMBER OF LINKS>")) return std::stoul(line.substr(line.find('>') + 1));
    }
    return 0;
}

TEST_F(PublicData, EveryTntpNetworkLoadsWholeAndCanBePlannedOn) {
    int networks = 0;
    for (const auto& entry : std::filesystem::directory_iterator(public_data() / "data/tntp")) {
        const std::size_t links = declared_links(entry.path());
        if (links == 0) continue;
        ++networks;
        const auto network = std::make_shared<Network>(read_network({entry.path()}));
        EXPECT_EQ(network->links().size(), links) << entry.path();
        if (links < 10) continue;  // Braess's network has no way back.
        const Problem problem = generate(network, {.shipments = 5});
        EXPECT_EQ(solve(problem, {.iterations = 100}).status, Status::optimal) << entry.path();
    }
    EXPECT_GE(networks, 20);
}

TEST_F(PublicData, ProvenOptimaUpToTwelveShipmentsAreFoundAndProven) {
    std::ifstream reference(public_data() / "problems/reference.csv");
    int problems = 0;
    for (std::string line; std::getline(reference, line);) {
        const std::string name = line.substr(0, line.find(','));
        if (name == "problem" || std::stoi(name.substr(name.rfind('_') + 1)) > 12) continue;
        ++problems;
        const double optimum = std::stod(line.substr(name.size() + 1));
        const Problem problem = read_problem(public_data() / "problems" / (name + ".json"));
        for (const Method method : {Method::search, Method::exact}) {
            const Plan plan = solve(problem, {.method = method, .iterations = 1'000'000, .threads = 2});
            EXPECT_NEAR(plan.cost, optimum, 1e-6 * optimum) << name;
            EXPECT_EQ(plan.status == Status::optimal, method == Method::exact) << name;
        }
    }
    EXPECT_GE(problems, 60);
}

TEST_F(PublicData, BranchingProvesTheKnownOptimaOfLargerProblems) {
    for (const auto& [name, optimum] : {std::pair{"paper_ema_25", 717.687656},
                                        {"paper-d_barcelona_25", 152.080704},
                                        {"paper_anaheim_50", 1186772.0}}) {
        // From a poor plan, so that the branching has to find the optimum itself.
        const Plan plan =
            solve(read_problem(public_data() / "problems" / (std::string(name) + ".json")),
                  {.method = Method::exact, .time_limit = 250, .iterations = 100, .threads = 1});
        EXPECT_EQ(plan.status, Status::optimal) << name;
        EXPECT_NEAR(plan.cost, optimum, 1e-6) << name;
    }
}

TEST_F(PublicData, LiAndLimRecordsAreReached) {
    for (const auto& [name, trucks, distance] :
         {std::tuple{"lc101", 10U, 828.94}, {"lr101", 19U, 1650.80}, {"lrc201", 4U, 1406.94}}) {
        const Plan plan = solve(read_problem(public_data() / "data/li_lim" / (std::string(name) + ".txt")),
                                {.iterations = 100'000, .threads = 2});
        EXPECT_EQ(plan.routes.size(), trucks) << name;
        EXPECT_NEAR(plan.distance, distance, 0.005) << name;
    }
}

TEST_F(PublicData, LyuAndYusOptimaWithTransfersAreProven) {
    std::ifstream reference(public_data() / "data/lyu_yu/reference.csv");
    int problems = 0;
    for (std::string line; std::getline(reference, line);) {
        const std::string name = line.substr(0, line.find(','));
        if (!name.starts_with("PDPT-R5-K2") && !name.starts_with("3R")) continue;
        if (line.find(",yes,") == std::string::npos) continue;
        ++problems;
        const Plan plan = solve(read_problem(public_data() / "data/lyu_yu" / (name + ".txt")),
                                {.method = Method::exact, .iterations = 1, .threads = 1});
        EXPECT_EQ(plan.status, Status::optimal) << name;
        // Some are published with two decimals.
        EXPECT_NEAR(plan.cost, std::stod(line.substr(name.size() + 1)), 0.0051) << name;
    }
    EXPECT_GE(problems, 50);
}

}  // namespace
}  // namespace haulplan::test
