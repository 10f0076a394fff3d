#pragma once

#include "io/parse/json.hpp"
#include "report/formats.hpp"

namespace haulplan::reporting {

/// Turns places into the whole numbers and SVG paths of the page's map. The subject must outlive it.
class Drawing {
public:
    explicit Drawing(const Subject& subject);

    /// `[x, y]`, or null.
    [[nodiscard]] io::Json point(const std::string& hub) const;
    [[nodiscard]] std::string path(const std::vector<Position>& line) const;
    /// The extent of the plan, the scale, and the roads in and around it.
    [[nodiscard]] io::Json background() const;

private:
    using Pixel = std::pair<std::int64_t, std::int64_t>;

    /// With a longitude that runs on past 180°, so that a plan which crosses it stays in one piece.
    [[nodiscard]] Position unwrapped(Position position) const;
    [[nodiscard]] Pixel pixel(Position position) const;
    static void draw_to(std::string& path, Pixel& pen, Pixel to);

    const Subject& subject_;
    /// The longitude of some place in the plan.
    std::optional<double> meridian_;
    Position least_{unlimited, unlimited};
    Position most_{-unlimited, -unlimited};
    /// Of a unit of x, against one of y.
    double narrowing_ = 1;
    double scale_ = 1;
};

}  // namespace haulplan::reporting
