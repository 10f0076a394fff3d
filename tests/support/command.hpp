#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <sys/wait.h>

#include <cstdlib>

#include "support/files.hpp"

namespace haulplan::test {

struct Ending {
    int status;
    std::string out;
    std::string err;
};

class Command : public testing::Test {
protected:
    Command() {
        std::filesystem::copy(example(""), folder().path());
        folder().write("line.json",
                       R"({"network": {"links": [{"from": 0, "to": 1, "distance": 4, "two_way": true}]},
            "trucks": [{"id": "van", "capacity": 5, "rent": 3}],
            "shipments": [{"id": "a", "from": 0, "to": 1, "load": 5}, {"id": "b", "from": 0, "to": 1, "load": 6}]})");
    }

    /// Runs a shell script in the scratch folder, with the command on its path.
    [[nodiscard]] Ending run(const std::string& script) const {
        const std::string line =
            fmt::format("cd '{}' && PATH='{}':$PATH && ({}) >stdout 2>stderr", folder().path().string(),
                        std::filesystem::path(HAULPLAN_COMMAND).parent_path().string(), script);
        const int status = std::system(line.c_str());  // NOLINT(cert-env33-c,concurrency-mt-unsafe)
        return {WEXITSTATUS(status), folder().read("stdout"), folder().read("stderr")};
    }

    void expect_refusal(const std::string& script, const std::string& message) const {
        EXPECT_THAT(run(script), testing::FieldsAre(2, "", testing::HasSubstr(message))) << script;
    }

    [[nodiscard]] const Scratch& folder() const { return folder_; }

private:
    Scratch folder_;
};

}  // namespace haulplan::test
