using HsCheck.Logic;

namespace HsCheck.Models;

/// <summary>How a format compares names and values. In this one, each has only one spelling.</summary>
internal class Dialect
{
    public static Dialect Plain { get; } = new();

    /// <summary>The name under which the model keeps the variable that a formula spells so.</summary>
    public virtual string Variable(string written) => written;

    /// <summary>Whether a variable has the value that a formula writes. Null where the model does not tell.</summary>
    public virtual bool? HasValue(Fact fact, Value written) => fact.Value == written;

    /// <summary>Whether two variables have one value. Null where the model does not tell.</summary>
    public virtual bool? AreEqual(Fact one, Fact other) => one.Value == other.Value;

    /// <summary>
    /// Whether a variable's value is a set, and if so whether it has the element. That is null where the model does not tell.
    /// </summary>
    public virtual (bool IsSet, bool? HasIt) Contains(Fact set, Fact element) => (false, null);
}
