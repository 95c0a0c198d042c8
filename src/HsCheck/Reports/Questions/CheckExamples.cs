namespace HsCheck;

/// <summary>What one check allows.</summary>
public sealed class CheckExamples
{
    internal CheckExamples(string name, bool? canHold, bool? canFail, Counterexample? passing, Counterexample? failing) =>
        (Name, CanHold, CanFail, Passing, Failing) = (name, canHold, canFail, passing, failing);

    /// <summary>The check's name.</summary>
    public string Name { get; }

    /// <summary>Whether some run passes it; null after a limit or an error.</summary>
    public bool? CanHold { get; }

    /// <summary>The same for a run that fails it.</summary>
    public bool? CanFail { get; }

    /// <summary>A run that just passes it, and puts it to the test if any does.</summary>
    public Counterexample? Passing { get; }

    /// <summary>A run that just fails it.</summary>
    public Counterexample? Failing { get; }
}
