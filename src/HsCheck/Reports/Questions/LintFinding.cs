namespace HsCheck;

/// <summary>Something that is wrong with a spec, whatever the model.</summary>
public sealed class LintFinding
{
    internal LintFinding(string code, IReadOnlyList<string> checks, string? check, Counterexample? run) =>
        (Code, Checks, Check, Run) = (code, checks, check, run);

    /// <summary><c>contradiction</c>, <c>conflict</c>, <c>dead-end</c>, <c>never-tested</c> or <c>redundant</c>.</summary>
    public string Code { get; }

    /// <summary>The names of a minimal set of checks that cause it.</summary>
    public IReadOnlyList<string> Checks { get; }

    /// <summary>The one check that is never tested, or redundant.</summary>
    public string? Check { get; }

    /// <summary>For a conflict or a dead end, the states that lead to it.</summary>
    public Counterexample? Run { get; }
}
