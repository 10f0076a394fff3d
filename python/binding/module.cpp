#include <cstring>
#include <system_error>

#include "binding.hpp"

namespace haulplan::binding {
namespace {

/// A file's name need not be UTF-8.
nb::object message_of(const std::exception& error) {
    return nb::steal(
        PyUnicode_DecodeUTF8(error.what(), static_cast<Py_ssize_t>(std::strlen(error.what())), "replace"));
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
    try {
        std::rethrow_exception(thrown);
    } catch (const InputError& error) {
        PyErr_SetObject(nb::module_::import_("haulplan.errors").attr("InputError").ptr(),
                        message_of(error).ptr());
    } catch (const std::system_error& error) {
        PyErr_SetObject(PyExc_OSError, nb::make_tuple(error.code().value(), message_of(error)).ptr());
    }
}

}  // namespace
}  // namespace haulplan::binding

// NOLINTNEXTLINE(performance-unnecessary-value-param): nanobind declares the parameter.
NB_MODULE(_core, module) {
    using namespace haulplan::binding;
    nb::set_leak_warnings(false);
    nb::register_exception_translator(translate);
    module.attr("version") = HAULPLAN_VERSION;
    bind_problems(module);
    bind_plans(module);
    bind_editing(module);
    bind_models(module);
    bind_solving(module);
    bind_command(module);
}
