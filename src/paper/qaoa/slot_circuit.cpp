#include "paper/qaoa/slot_circuit.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>
#include <utility>

namespace haulplan::qaoa {
namespace {

/// Two choices have only one edge.
std::size_t ring_edges(std::size_t choices) {
    return choices > 2 ? choices : choices - 1;
}

class QasmWriter {
public:
    explicit QasmWriter(const Hamiltonian& hamiltonian)
        : hamiltonian_(hamiltonian), choices_(hamiltonian.choices()) {
        line("OPENQASM 3.0;\ninclude \"stdgates.inc\";");
        line(
            "// Three slots of {} qubits. In each, the first stands for no shipment, and the others for the "
            "shipments in turn.",
            choices_);
        line("gate xy(beta) a, b {{ cx a, b; crx(2 * beta) b, a; cx a, b; }}");
        line("qubit[{0}] q;\nbit[{0}] c;", slots * choices_);
        for (std::size_t first = 0; first < slots * choices_; first += choices_) {
            line("x q[{}];", first);
            for (std::size_t choice = 0; choice + 1 < choices_; ++choice) {
                const double angle = 2 * std::acos(1 / std::sqrt(static_cast<double>(choices_ - choice)));
                line("cry({0}) q[{1}], q[{2}];\ncx q[{2}], q[{1}];", angle, first + choice,
                     first + choice + 1);
            }
        }
    }

    void add_layer(double gamma, double beta) {
        for (std::size_t qubit = 0; qubit < slots * choices_; ++qubit) {
            if (const double own = hamiltonian_.own[qubit % choices_]; own != 0)
                line("p({}) q[{}];", -gamma * own, qubit);
        }
        for (std::size_t pair = 0; pair < Hamiltonian::pairs.size(); ++pair) {
            const auto [one, other] = Hamiltonian::pairs.at(pair);
            for (std::size_t cell = 0; cell < choices_ * choices_; ++cell) {
                if (const double joint = hamiltonian_.joint.at(pair)[cell]; joint != 0)
                    line("cp({}) q[{}], q[{}];", -gamma * joint, one * choices_ + cell / choices_,
                         other * choices_ + cell % choices_);
            }
        }
        for (std::size_t first = 0; first < slots * choices_; first += choices_) {
            for (std::size_t edge = 0; edge < ring_edges(choices_); ++edge)
                line("xy({}) q[{}], q[{}];", beta, first + edge, first + (edge + 1) % choices_);
        }
    }

    [[nodiscard]] std::string text() const { return text_ + "c = measure q;\n"; }

private:
    template <class... Values>
    void line(fmt::format_string<Values...> format, Values&&... values) {
        text_ += fmt::format(format, std::forward<Values>(values)...) + '\n';
    }

    const Hamiltonian& hamiltonian_;
    std::size_t choices_;
    std::string text_;
};

}  // namespace

SlotCircuit::SlotCircuit(Hamiltonian hamiltonian)
    : hamiltonian_(std::move(hamiltonian)),
      choices_(hamiltonian_.choices()),
      energies_(choices_ * choices_ * choices_) {
    const auto states = static_cast<double>(energies_.size());
    for (std::size_t state = 0; state < energies_.size(); ++state) {
        const Filling held = filling(state);
        for (std::size_t pair = 0; pair < slots; ++pair) {
            const auto [one, other] = Hamiltonian::pairs.at(pair);
            energies_[state] += hamiltonian_.own[held.at(pair)] +
                                hamiltonian_.joint.at(pair)[held.at(one) * choices_ + held.at(other)];
        }
    }
    const double mean = std::accumulate(energies_.begin(), energies_.end(), 0.0) / states;
    double variance = 0;
    for (const double energy : energies_) variance += (energy - mean) * (energy - mean) / states;
    if (variance > 0) spread_ = std::sqrt(variance);
}

Filling SlotCircuit::filling(std::size_t state) const {
    return {state % choices_, state / choices_ % choices_, state / choices_ / choices_};
}

void SlotCircuit::turn_phases(double gamma) {
    for (std::size_t state = 0; state < state_.size(); ++state)
        state_[state] *= std::polar(1.0, -gamma * energies_[state]);
}

void SlotCircuit::mix(std::size_t stride, double beta) {
    const double kept = std::cos(beta);
    const double passed = std::sin(beta);
    const auto turned = [&](std::complex<double> staying, std::complex<double> coming) {
        return kept * staying + passed * std::complex(coming.imag(), -coming.real());
    };
    for (std::size_t line = 0; line < choices_ * choices_; ++line) {
        const std::size_t first = line % stride + line / stride * stride * choices_;
        for (std::size_t edge = 0; edge < ring_edges(choices_); ++edge) {
            std::complex<double>& one = state_[first + edge * stride];
            std::complex<double>& other = state_[first + (edge + 1 < choices_ ? edge + 1 : 0) * stride];
            std::tie(one, other) = std::pair(turned(one, other), turned(other, one));
        }
    }
}

double SlotCircuit::run(std::span<const double> angles) {
    state_.assign(energies_.size(), 1 / std::sqrt(static_cast<double>(energies_.size())));
    for (std::size_t angle = 0; angle < angles.size(); angle += 2) {
        turn_phases(angles[angle] / spread_);
        for (std::size_t stride = 1; stride < state_.size(); stride *= choices_)
            mix(stride, angles[angle + 1]);
    }
    double mean = 0;
    for (std::size_t state = 0; state < state_.size(); ++state)
        mean += std::norm(state_[state]) * energies_[state];
    return mean;
}

std::vector<double> SlotCircuit::first_angles(unsigned layers) {
    std::vector<double> angles;
    for (unsigned layer = 0; layer < layers; ++layer) {
        const double progress = (layer + 0.5) / layers;
        angles.insert(angles.end(), {1.2 * progress, -0.8 * (1 - progress)});
    }
    return angles;
}

void SlotCircuit::tune(std::vector<double>& angles) {
    double least = run(angles);
    for (const double step : {0.3, 0.15, 0.05}) {
        for (double& angle : angles) {
            for (const double change : {step, -step}) {
                const double before = std::exchange(angle, angle + change);
                if (const double mean = run(angles); mean < least) {
                    least = mean;
                    break;
                }
                angle = before;
            }
        }
    }
    run(angles);
}

std::vector<double> SlotCircuit::cumulative() const {
    std::vector<double> sums;
    sums.reserve(state_.size());
    for (const std::complex<double>& amplitude : state_)
        sums.push_back((sums.empty() ? 0 : sums.back()) + std::norm(amplitude));
    return sums;
}

Circuit SlotCircuit::exported(std::span<const double> angles) const {
    QasmWriter writer(hamiltonian_);
    for (std::size_t angle = 0; angle < angles.size(); angle += 2)
        writer.add_layer(angles[angle] / spread_, angles[angle + 1]);
    Circuit circuit{writer.text()};
    for (std::size_t state = 0; state < state_.size(); ++state) {
        Circuit::Amplitude& amplitude = circuit.state.emplace_back(Circuit::Amplitude{{}, state_[state]});
        for (std::size_t slot = 0; slot < slots; ++slot)
            amplitude.qubits.push_back(static_cast<unsigned>(slot * choices_ + filling(state).at(slot)));
    }
    return circuit;
}

}  // namespace haulplan::qaoa
