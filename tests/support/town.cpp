#include "support/town.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace haulplan::test {
namespace {

std::string tag_elements(std::string_view tags) {
    std::string xml;
    for (std::size_t begin = 0; begin < tags.size();) {
        const std::size_t equals = tags.find('=', begin);
        const std::size_t end = std::min(tags.find('|', begin), tags.size());
        xml += fmt::format(R"(<tag k="{}" v="{}"/>)", tags.substr(begin, equals - begin),
                           tags.substr(equals + 1, end - equals - 1));
        begin = end + 1;
    }
    return xml;
}

}  // namespace

std::string osm_way(int id, const std::vector<int>& nodes, const std::string& tags) {
    const bool has_kind = tags.starts_with("highway") || tags.starts_with("route");
    return fmt::format(R"(<way id="{}"><nd ref="{}"/>{}</way>)", id, fmt::join(nodes, R"("/><nd ref=")"),
                       tag_elements(has_kind ? tags : "highway=residential|" + tags));
}

std::string osm_restriction(int from, const std::string& via, int to, const std::string& tags) {
    return fmt::format(R"(<relation id="1"><member type="way" ref="{}" role="from"/><member {} role="via"/>)"
                       R"(<member type="way" ref="{}" role="to"/>{}</relation>)",
                       from, via, to,
                       tag_elements(tags.starts_with("type") ? tags : "type=restriction|" + tags));
}

std::filesystem::path Town::draw(const std::string& ways, const std::string& tags_of_12) const {
    std::string xml = R"(<osm version="0.6">)";
    for (int node = 11; node <= 99; ++node) {
        xml += fmt::format(R"(<node id="{}" lat="0.00{}" lon="10.00{}">{}</node>)", node, node / 10,
                           node % 10, tag_elements(node == 12 ? tags_of_12 : ""));
    }
    return folder_.write("town.osm", xml + ways + "</osm>");
}

std::filesystem::path Town::bypass(const std::string& tags, const std::string& tags_of_12) const {
    return draw(osm_way(1, {11, 12, 13}, tags) + osm_way(2, {11, 21, 22, 23, 13}) +
                    osm_way(3, {51, 41, 31, 21}) + osm_way(4, {14, 13}),
                tags_of_12);
}

double Town::blocks(NetworkFile source, const std::string& from, const std::string& to) {
    if (!source.route && !source.cost) source.route = RouteChoice::shortest;
    const double kilometres = shortest_distances(read_network(source), {{from}, {to}}).between(from, to);
    return std::round(kilometres / block * 1e3) / 1e3;
}

double Town::seconds(const NetworkFile& source, const std::string& from, const std::string& to) {
    return 60 * path_durations(read_network(source), {{from}, {to}}).between(from, to);
}

Problem Town::problem_with(const std::string& keys) const {
    return read_problem(
        folder_.write("haul.json", fmt::format(R"({{"network": {{"file": "town.osm"}}, {}}})", keys)));
}

Problem Town::haul(const std::string& from, const std::string& to, const std::string& trucks) const {
    return problem_with(fmt::format(R"("hubs": [{{"id": "a", {}}}, {{"id": "b", {}}}], "trucks": [{}],
        "shipments": [{{"id": "s", "from": "a", "to": "b", "load": 1}}])",
                                    from, to, trucks));
}

std::string Town::at(double north, double east) {
    return fmt::format(R"("lat": {:.7f}, "lon": {:.7f})", north / 1000, 10 + east / 1000);
}

Plan plan_on_roads(const Problem& problem) {
    return solve(problem, {.iterations = 200, .threads = 1, .road_paths = true});
}

}  // namespace haulplan::test
