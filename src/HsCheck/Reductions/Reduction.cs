namespace HsCheck.Reductions;

/// <summary>One of the paper's hardness proofs, which writes an instance as a model and a spec with one check.</summary>
internal abstract class Reduction(Qbf instance)
{
    protected abstract string Meaning { get; }

    public abstract void WriteModel(TextWriter output);

    /// <summary>Writes the spec. It has no <c>model</c> line: the model is the file with the same stem.</summary>
    public void WriteSpec(TextWriter output)
    {
        output.Write($"# {Meaning}\nsemantics strict\n");
        WriteCheck(output);
    }

    protected static string LettersOf(IEnumerable<int> variables, int except = 0) =>
        string.Join(' ', variables.Where(variable => variable != except).Select(variable => $"x{variable}"));

    protected abstract void WriteCheck(TextWriter output);

    protected void WriteClauses(TextWriter output)
    {
        output.Write(instance.Clauses.Count == 0 ? "    true\n" : "");
        foreach ((int index, int[] clause) in instance.Clauses.Index())
        {
            string literals = string.Join(" | ", clause.Select(literal => literal < 0 ? $"!x{-literal}" : $"x{literal}"));
            output.Write($"    {(index == 0 ? " " : "&")} ({(clause.Length == 0 ? "false" : literals)})\n");
        }
    }
}

/// <summary>
/// Theorem 2. An initial track picks a value for each variable in turn; a variable that it never reaches is true.
/// </summary>
internal sealed class SatReduction(Qbf instance) : Reduction(instance)
{
    private readonly int[] _variables = [.. Enumerable.Range(1, instance.Variables)];

    protected override string Meaning =>
        "Holds if the clauses are unsatisfiable. A counterexample is a satisfying assignment: xI is false if it visits wI_false.";

    public override void WriteModel(TextWriter output)
    {
        string all = LettersOf(_variables);
        output.Write($"init w0\nw0 {{{all}}} -> {Successors(0, "w0")}\n");
        foreach (int variable in _variables)
        {
            output.Write($"w{variable}_true {{{all}}} -> {Successors(variable, $"w{variable}_true")}\n");
            output.Write(
                $"w{variable}_false {{{LettersOf(_variables, except: variable)}}} -> {Successors(variable, $"w{variable}_false")}\n"
            );
        }

        string Successors(int variable, string self) =>
            variable == _variables.Length ? self : $"w{variable + 1}_true w{variable + 1}_false";
    }

    protected override void WriteCheck(TextWriter output)
    {
        output.Write("check unsatisfiable: !(\n");
        WriteClauses(output);
        output.Write("    )\n");
    }
}

/// <summary>
/// Theorem 3. Each quantifier extends the track by one variable's choice, and the auxiliary letter says where to stop.
/// </summary>
internal sealed class QbfReduction(Qbf instance) : Reduction(instance)
{
    private readonly Quantifier[] _prefix = instance.ClosedPrefix();

    protected override string Meaning => "Holds if the quantified formula is true.";

    public override void WriteModel(TextWriter output)
    {
        int[] variables = [.. _prefix.Select(quantifier => quantifier.Variable)];
        string all = LettersOf(variables);
        output.Write($"init w0\nw0 {{start {all}}} -> w1\nw1 {{start {all}}} -> {Entries(0)}\n");
        foreach ((int index, int variable) in variables.Index())
        {
            foreach ((string value, string letters) in new[] { ("true", all), ("false", LettersOf(variables, except: variable)) })
            {
                string state = $"w{variable}_{value}",
                    label = $"{{x{variable}_aux {letters}}}";
                output.Write($"{state}1 {label} -> {state}2\n{state}2 {label} -> {Entries(index + 1)}\n");
            }
        }

        output.Write($"sink {{{all}}} -> sink\n");

        string Entries(int index) => index == variables.Length ? "sink" : $"w{variables[index]}_true1 w{variables[index]}_false1";
    }

    protected override void WriteCheck(TextWriter output)
    {
        output.Write("check is-true: start ->\n");
        foreach ((int variable, bool isUniversal) in _prefix)
            output.Write(isUniversal ? $"    [~B](<A>x{variable}_aux ->\n" : $"    <~B>(<A>x{variable}_aux &\n");
        output.Write("    (\n");
        WriteClauses(output);
        output.Write($"    {new string(')', _prefix.Length + 1)}\n");
    }
}
