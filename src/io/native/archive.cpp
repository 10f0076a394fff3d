#include "io/native/archive.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <type_traits>

#include "haulplan/error.hpp"
#include "roads/map_details.hpp"

namespace haulplan {

/// Packs or unpacks, by the same code. Structs are taken apart whole, so a new member stops the build until
/// it is listed here; then raise `layout`.
// Recursive: a truck holds its first day.
class Archive {
public:
    static constexpr std::uint64_t layout = 0x6861756c'00000006;

    Archive() = default;
    explicit Archive(std::string_view bytes) : reading_(true), unread_(bytes) {}

    [[nodiscard]] std::string written() && { return std::move(written_); }

    template <class... Values>
    void operator()(Values&... values) {
        (move(values), ...);
    }

private:
    void require(std::size_t bytes) const {
        if (reading_ && bytes > unread_.size()) throw InputError("the packed problem is cut short");
    }

    void move_bytes(void* data, std::size_t size) {
        require(size);
        if (!reading_) written_.append(static_cast<const char*>(data), size);
        if (!reading_ || size == 0) return;
        std::memcpy(data, unread_.data(), size);
        unread_.remove_prefix(size);
    }

    [[nodiscard]] std::size_t move_size(std::size_t size) {
        move(size);
        require(size);
        return size;
    }

    template <class Value>
    requires std::is_arithmetic_v<Value> || std::is_enum_v<Value>
    void move(Value& value) { move_bytes(&value, sizeof value); }

    /// Any other byte than 0 or 1 in a bool would be undefined behaviour.
    void move(bool& value) {
        std::uint8_t byte = value ? 1 : 0;
        move(byte);
        if (reading_) value = byte != 0;
    }

    void move(std::string& text) {
        const std::size_t size = move_size(text.size());
        if (reading_) text.resize(size);
        move_bytes(text.data(), text.size());
    }

    void move(std::filesystem::path& path) {
        std::string text = path.string();
        move(text);
        if (reading_) path = text;
    }

    template <class Value>
    void move(std::vector<Value>& values) {
        const std::size_t size = move_size(values.size());
        if (reading_) values.resize(size);
        for (Value& value : values) move(value);
    }

    template <class Value, std::size_t size>
    void move(std::array<Value, size>& values) {
        for (Value& value : values) move(value);
    }

    template <class Value>
    void move(std::optional<Value>& value) {
        bool present = value.has_value();
        move(present);
        if (present) move(value ? *value : value.emplace());
    }

    /// Trucks share matrices, so each is packed once and then named by its number.
    void move(std::shared_ptr<const HubMatrix>& matrix) {
        std::size_t number = std::ranges::find(matrices_, matrix) - matrices_.begin();
        move(number);
        if (number > matrices_.size()) throw InputError("the packed problem is damaged");
        if (number == matrices_.size()) {
            std::vector<std::string> hubs = reading_ ? std::vector<std::string>() : matrix->hubs();
            move(hubs);
            require(hubs.size() * hubs.size() * sizeof(double));
            const auto own =
                reading_ ? std::make_shared<HubMatrix>(hubs) : std::const_pointer_cast<HubMatrix>(matrix);
            for (std::size_t row = 0; row < own->size(); ++row)
                move_bytes(own->row(row).data(), own->row(row).size_bytes());
            matrices_.push_back(own);
        }
        if (reading_) matrix = matrices_.at(number);
    }

    void move(std::shared_ptr<const roads::MapDetails>& shared) {
        bool present = shared != nullptr;
        move(present);
        if (!present) return;
        const auto map = reading_ ? std::make_shared<roads::MapDetails>()
                                  : std::const_pointer_cast<roads::MapDetails>(shared);
        auto& [a, b, c, d, e, f, g] = *map;
        (*this)(a, b, c, d, e, f, g);
        if (reading_) shared = map;
    }

    void move(std::shared_ptr<const Network>& shared) {
        bool present = shared != nullptr;
        move(present);
        if (!present) return;
        const auto network =
            reading_ ? std::make_shared<Network>() : std::const_pointer_cast<Network>(shared);
        auto& [nodes, links, index, is_map, rules, source, changes, details, profile, route] = *network;
        (*this)(nodes, links, is_map, rules, source, changes, details, profile, route);
        for (std::size_t node = 0; reading_ && node < nodes.size(); ++node)
            index.emplace(nodes[node].id, node);
        shared = network;
    }

    // clang-format off
    void move(Position& value) { auto& [a, b, c] = value; (*this)(a, b, c); }
    void move(Window& value) { auto& [a, b] = value; (*this)(a, b); }
    void move(Break& value) { auto& [a, b, c, d] = value; (*this)(a, b, c, d); }
    void move(Handling& value) { auto& [a, b, c, d, e] = value; (*this)(a, b, c, d, e); }
    void move(Rest& value) { auto& [a, b, c, d, e] = value; (*this)(a, b, c, d, e); }
    void move(Traffic& value) { auto& [a, b] = value; (*this)(a, b); }
    void move(Clock::ZoneChange& value) { auto& [a, b] = value; (*this)(a, b); }
    void move(Clock& value) { auto& [a, b, c, d] = value; (*this)(a, b, c, d); }
    void move(Transfer& value) { auto& [a, b, c] = value; (*this)(a, b, c); }
    void move(Hub& value) { auto& [a, b, c, d, e, f, g] = value; (*this)(a, b, c, d, e, f, g); }
    void move(Info::value_type& value) { auto& [a, b] = value; (*this)(a, b); }
    void move(Matrices& value) { auto& [a, b, c, of_profiles] = value; (*this)(a, b, c); }
    void move(TruckProfile& value) { auto& [a, b, c, d, e] = value; (*this)(a, b, c, d, e); }
    void move(NetworkFile& value) { auto& [a, b, c, d, e, f] = value; (*this)(a, b, c, d, e, f); }
    void move(Network::Node& value) { auto& [a, b, c] = value; (*this)(a, b, c); }
    void move(Network::TurnRule& value) { auto& [a, b, c] = value; (*this)(a, b, c); }
    void move(Network::Link& value) { auto& [a, b, c, d, e, f, g, h, i, j] = value; (*this)(a, b, c, d, e, f, g, h, i, j); }
    void move(RoadChange& value) { auto& [a, b, c, d, e, f, g, h, i] = value; (*this)(a, b, c, d, e, f, g, h, i); }
    void move(roads::Comparison& value) { auto& [a, b, c] = value; (*this)(a, b, c); }
    void move(roads::AccessRule& value) { auto& [a, b, c, d] = value; (*this)(a, b, c, d); }
    void move(roads::Limit& value) { auto& [a, b, c, d] = value; (*this)(a, b, c, d); }
    void move(roads::Passage& value) { auto& [a, b, c, d, e] = value; (*this)(a, b, c, d, e); }
    void move(roads::Road& value) { auto& [a, b, c, d, e, f] = value; (*this)(a, b, c, d, e, f); }
    void move(roads::LinkDetails& value) { auto& [a, b, c, d, e, f] = value; (*this)(a, b, c, d, e, f); }
    void move(roads::NodeDetails& value) { auto& [a, b, c, d] = value; (*this)(a, b, c, d); }
    void move(roads::RuleDetails& value) { auto& [a, b] = value; (*this)(a, b); }
    // clang-format on

    void move(Truck& value) {
        if (++depth_ > 2) throw InputError("the packed problem is damaged");
        auto& [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, aa, ab, ac, ad,
               ae, af, ag, ah, ai, aj] = value;
        (*this)(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, aa, ab, ac, ad,
                ae, af, ag, ah, ai, aj);
        --depth_;
    }

    void move(Shipment& value) {
        auto& [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, aa] = value;
        (*this)(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, aa);
    }

    void move(Problem& value) {
        auto& [a, b, c, d, e, f, g, h, i, j, k, l, vroom_labels, m, n, o, p, q, r, s, t, u, v, w] = value;
        (*this)(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w);
    }

    bool reading_ = false;
    /// Of trucks within trucks.
    int depth_ = 0;
    std::string_view unread_;
    std::string written_;
    std::vector<std::shared_ptr<const HubMatrix>> matrices_{nullptr};
};

std::string io::pack(const Problem& problem) {
    Archive archive;
    std::uint64_t layout = Archive::layout;
    Problem copy = problem;
    archive(layout, copy);
    return std::move(archive).written();
}

Problem io::unpack(std::string_view bytes) {
    Archive archive(bytes);
    std::uint64_t layout = 0;
    archive(layout);
    if (layout != Archive::layout) throw InputError("the problem was packed by another release of haulplan");
    Problem problem;
    archive(problem);
    return problem;
}

}  // namespace haulplan
