#include <algorithm>

#include "io/native/archive.hpp"
#include "io/native/readers.hpp"
#include "io/write/staged_file.hpp"
#include "model/rules.hpp"
#include "options.hpp"
#include "text/clock_text.hpp"

namespace haulplan::binding {
namespace {

using Square = std::optional<nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu>>;
using Cells = std::vector<std::vector<std::string>>;

std::shared_ptr<HubMatrix> matrix_of(const std::vector<std::string>& hubs, const Square& values) {
    if (!values) return nullptr;
    if (values->shape(0) != hubs.size() || values->shape(1) != hubs.size()) {
        throw InputError("problem: matrix: has " + counted(values->shape(0), "row") + " and " +
                         counted(values->shape(1), "column") + ", for " + counted(hubs.size(), "hub"));
    }
    auto matrix = std::make_shared<HubMatrix>(hubs);
    for (std::size_t from = 0; from < hubs.size(); ++from)
        std::copy_n(values->data() + from * hubs.size(), hubs.size(), matrix->row(from).begin());
    return matrix;
}

Problem assemble(const std::string& json, const std::map<std::string, Cells>& tables,
                 const std::map<std::string, std::filesystem::path>& files,
                 const std::vector<std::string>& hubs, const Square& distances, const Square& durations,
                 const nb::dict& dialect) {
    io::Intake intake{dialect_of(dialect)};
    io::Attachments attachments{{matrix_of(hubs, distances), matrix_of(hubs, durations)}};
    const nb::gil_scoped_release release;
    for (const auto& [key, cells] : tables) {
        auto& [name, rows, origin] = std::get<io::Sheet>(attachments.tables[key]);
        name = key + " table";
        for (const std::vector<std::string>& row : cells) rows.push_back({rows.size(), row});
    }
    attachments.tables.insert(files.begin(), files.end());
    return intake.whole([&] { return io::problem_in(json, "problem", intake, std::move(attachments)); });
}

Problem problem_from_file(const std::filesystem::path& file, const nb::dict& dialect) {
    Reader reader(dialect_of(dialect));
    const nb::gil_scoped_release release;
    return reader.problem(file);
}

void require_not_among(const std::filesystem::path& file, const std::vector<std::filesystem::path>& inputs) {
    if (io::is_among(file, inputs))
        throw InputError(file.string() + ": cannot be written: it is one of the inputs");
}

}  // namespace

void bind_problems(nb::module_& module) {
    using Folder = std::optional<std::filesystem::path>;
    nb::class_<Problem>(module, "Problem")
        .def_ro("warnings", &Problem::warnings)
        .def_ro("reading", &Problem::reading)
        .def_ro("files", &Problem::files)
        .def_prop_ro("dated",
                     [](const Problem& problem) { return problem.clock.style == Clock::Style::stamp; })
        .def("time_text", [](const Problem& problem, double time) { return time_text(problem.clock, time); })
        .def_prop_ro("shipment_ids", [](const Problem& problem) { return ids_of(problem.shipments); })
        .def_prop_ro("truck_ids", [](const Problem& problem) { return ids_of(problem.trucks); })
        .def(
            "json",
            [](const Problem& problem, const Folder& folder) { return problem_file(problem, folder); },
            nb::arg().none(), WithoutGil())
        .def("__getstate__",
             [](const Problem& problem) {
                 const std::string packed = io::pack(problem);
                 return nb::bytes(packed.data(), packed.size());
             })
        .def("__setstate__", [](Problem& problem, const nb::bytes& packed) {
            new (&problem) Problem(io::unpack({packed.c_str(), packed.size()}));
        });
    module.def("read_problem", &problem_from_file);
    module.def("assemble", &assemble, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none(),
               nb::arg().none(), nb::arg());
    module.def("require_not_among", &require_not_among);
    module.def("write_file", [](const std::filesystem::path& file, const nb::bytes& content,
                                const std::vector<std::filesystem::path>& inputs) {
        require_not_among(file, inputs);
        write_file(file, {content.c_str(), content.size()});
    });
}

}  // namespace haulplan::binding
