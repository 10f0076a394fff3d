#include "report/layout.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "roads/dijkstra.hpp"
#include "system/random.hpp"

// Brandes and Pich's pivot scaling gives the outline, and stress majorisation on the links and the pivots the
// detail.

namespace haulplan::reporting {
namespace {

constexpr std::size_t most_pivots = 48;

using Row = std::vector<double>;
using Arcs = std::vector<std::vector<roads::Arc<double>>>;

struct Pivots {
    std::vector<std::size_t> points;
    /// From each to all points. All are finite, and none is above 1.3.
    std::vector<Row> distances;
    /// The real length of 1.
    double unit = 0;
};

/// Each is the point that is furthest from those before it.
Pivots choose_pivots(std::size_t size, const std::function<Row(std::size_t)>& distances_from) {
    Pivots pivots;
    Row nearest(size, unreachable);
    while (pivots.points.size() < std::min(size, most_pivots)) {
        const std::size_t point = std::ranges::max_element(nearest) - nearest.begin();
        pivots.points.push_back(point);
        const Row& row = pivots.distances.emplace_back(distances_from(point));
        for (std::size_t other = 0; other < size; ++other) {
            nearest[other] = other == point ? -1 : std::min(nearest[other], row[other]);
            if (row[other] != unreachable) pivots.unit = std::max(pivots.unit, row[other]);
        }
    }
    if (pivots.unit == 0) pivots.unit = 1;
    for (Row& row : pivots.distances) {
        for (double& distance : row) distance = std::min(distance / pivots.unit, 1.3);
    }
    return pivots;
}

double dot(const Row& a, const Row& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void add_to(Row& sum, const Row& term, double factor) {
    for (std::size_t index = 0; index < sum.size(); ++index) sum[index] += factor * term[index];
}

/// The squared distances, less the means of their rows and columns.
std::vector<Row> centred_squares(std::vector<Row> rows) {
    Row column_means(rows.front().size());
    for (Row& row : rows) {
        for (double& value : row) value *= value;
        const double mean = std::accumulate(row.begin(), row.end(), 0.0) / static_cast<double>(row.size());
        for (double& value : row) value -= mean;
        add_to(column_means, row, 1 / static_cast<double>(rows.size()));
    }
    for (Row& row : rows) add_to(row, column_means, -1);
    return rows;
}

/// The main direction of the rows, by power iteration. It is then taken out of them.
Row take_axis(std::vector<Row>& rows, Random& random) {
    Row axis(rows.front().size());
    for (double& value : axis) value = random.fraction() - 0.5;
    double strength = 0;
    for (int round = 0; round < 25; ++round) {
        Row next(axis.size());
        for (const Row& row : rows) add_to(next, row, dot(row, axis));
        strength = std::sqrt(dot(next, next));
        if (!(strength > 1e-18)) return Row(axis.size());
        std::ranges::transform(next, axis.begin(), [&](double value) { return value / strength; });
    }
    for (Row& row : rows) add_to(row, axis, -dot(row, axis));
    for (double& value : axis) value *= std::pow(strength, 0.25);
    return axis;
}

std::vector<Position> outline(const Pivots& pivots) {
    Random random(1);
    std::vector<Row> rows = centred_squares(pivots.distances);
    const Row across = take_axis(rows, random);
    const Row up = take_axis(rows, random);
    const double width = std::max(std::ranges::max(across) - std::ranges::min(across), 1e-9);
    std::vector<Position> positions(across.size());
    // A little noise parts points that would otherwise stay on one spot or one line.
    for (std::size_t point = 0; point < positions.size(); ++point)
        positions[point] = {across[point] / width + 1e-3 * random.fraction(),
                            up[point] / width + 1e-3 * random.fraction()};
    return positions;
}

std::vector<Position> arrange(const Arcs& links, const std::function<Row(std::size_t)>& distances_from) {
    if (links.empty()) return {};
    const Pivots pivots = choose_pivots(links.size(), distances_from);
    std::vector<Position> positions = outline(pivots);
    // A pivot stands for the points around it.
    const double pivot_weight = std::max(1.0, static_cast<double>(links.size()) / (4 * most_pivots));
    for (std::size_t round = 0; round < std::clamp<std::size_t>(200'000 / links.size(), 10, 150); ++round) {
        for (std::size_t point = 0; point < positions.size(); ++point) {
            const Position own = positions[point];
            Position sum;
            double total = 0;
            const auto pull = [&](std::size_t other, double length, double weight) {
                if (other == point) return;
                length = std::max(length, 1e-3);
                weight /= length * length;
                const double east = own.x - positions[other].x;
                const double north = own.y - positions[other].y;
                const double stretch = length / std::max(std::sqrt(east * east + north * north), 1e-12);
                sum.x += weight * (positions[other].x + stretch * east);
                sum.y += weight * (positions[other].y + stretch * north);
                total += weight;
            };
            for (const auto [head, length] : links[point]) pull(head, std::min(length / pivots.unit, 1.3), 1);
            for (std::size_t pivot = 0; pivot < pivots.points.size(); ++pivot)
                pull(pivots.points[pivot], pivots.distances[pivot][point], pivot_weight);
            if (total > 0) positions[point] = {sum.x / total, sum.y / total};
        }
    }
    return positions;
}

}  // namespace

std::vector<Position> lay_out(const Network& network) {
    Row lengths(network.links().size());
    std::ranges::transform(network.links(), lengths.begin(), &Network::Link::distance);
    std::ranges::sort(lengths);
    std::erase(lengths, 0);
    const double usual = lengths.empty() ? 1 : lengths[lengths.size() / 2];
    Arcs links(network.nodes().size());
    for (const Network::Link& link : network.links()) {
        // Links of no length would hide their nodes, and those that stand for a ban would tear the picture.
        const double length = std::clamp(link.distance, usual / 4, usual * 50);
        links[link.from].push_back({static_cast<roads::Vertex>(link.to), length});
        links[link.to].push_back({static_cast<roads::Vertex>(link.from), length});
    }
    roads::Dijkstra<double> search(links.size());
    return arrange(links, [&](std::size_t from) {
        search.run(links, static_cast<roads::Vertex>(from), [](roads::Vertex) { return false; });
        Row row(links.size());
        for (roads::Vertex node = 0; node < row.size(); ++node) row[node] = search.distance(node);
        return row;
    });
}

std::vector<Position> lay_out(const HubMatrix& distances) {
    return arrange(Arcs(distances.size()), [&](std::size_t from) {
        Row row(distances.size());
        for (std::size_t to = 0; to < row.size(); ++to)
            row[to] = std::min(distances.at(from, to), distances.at(to, from));
        return row;
    });
}

}  // namespace haulplan::reporting
