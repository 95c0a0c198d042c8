using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Reductions;

/// <summary>Reads DIMACS CNF and QDIMACS. A clause may span lines, and SATLIB's <c>%</c> ends the file.</summary>
internal sealed class DimacsReader(LineReader lines, bool allowsQuantifiers)
{
    private const string Header = "the header 'p cnf VARIABLES CLAUSES'";

    private readonly List<Quantifier> _prefix = [];
    private readonly HashSet<int> _quantified = [];
    private readonly List<int[]> _clauses = [];
    private readonly List<int> _clause = [];
    private int _variables;

    public static Qbf Read(Stream stream, string file, bool allowsQuantifiers, Budget budget) =>
        new DimacsReader(new LineReader(stream, file, budget), allowsQuantifiers).Read();

    private Qbf Read()
    {
        if (!NextLine())
            throw lines.ErrorAtEnd($"expected {Header}, but the file ends");
        var header = new Fields(lines);
        if (!header.Take('p') || !header.Next("'cnf'").SequenceEqual("cnf"u8))
            throw header.Error($"expected {Header}");
        _variables = header.Size("variables", Limits.ReductionVariables);
        int declared = header.Size("clauses", Limits.Transitions),
            headerLine = lines.Number;
        header.ExpectEnd();
        while (NextLine())
        {
            var fields = new Fields(lines);
            if (fields.Rest[0] is (byte)'a' or (byte)'e')
                ReadQuantifiers(ref fields);
            else
                ReadLiterals(ref fields);
        }

        // Some files leave out the last 0. Without a line end either, the clause may have been cut.
        if (_clause.Count > 0)
        {
            _clauses.Add(
                lines.LineIsTerminated
                    ? [.. _clause]
                    : throw lines.ErrorAtEnd("the last clause has no 0: the file looks truncated")
            );
        }

        return _clauses.Count == declared
            ? new Qbf(_variables, _prefix, _clauses)
            : throw new InputException(
                $"the header declares {declared} clauses, but the file has {_clauses.Count}{(_clauses.Count < declared ? ": it may be truncated" : "")}",
                lines.Locate(headerLine, 0)
            );
    }

    private bool NextLine()
    {
        while (lines.NextFilled())
        {
            if (new Fields(lines).Rest[0] is not (byte)'c' and var first)
                return first != '%';
        }

        return false;
    }

    private void ReadQuantifiers(ref Fields fields)
    {
        bool isUniversal = !fields.Take('e') && fields.Take('a');
        if (!allowsQuantifiers)
            throw fields.Error("this file has quantifiers; use 'reduce qbf'");
        if (_clauses.Count + _clause.Count > 0)
            throw fields.Error("quantifiers must come before the clauses");
        while (Variable(ref fields) is > 0 and var variable)
        {
            _prefix.Add(
                _quantified.Add(variable)
                    ? new Quantifier(variable, isUniversal)
                    : throw fields.Error($"variable {variable} is quantified twice")
            );
        }

        fields.ExpectEnd();
    }

    private void ReadLiterals(ref Fields fields)
    {
        while (!fields.AtEnd)
        {
            int literal = (fields.Take('-') ? -1 : 1) * Variable(ref fields);
            if (literal != 0)
            {
                _clause.Add(literal);
                continue;
            }

            _clauses.Add([.. _clause]);
            _clause.Clear();
        }
    }

    private int Variable(ref Fields fields) =>
        fields.Natural("a variable's number or 0") is var variable && variable <= _variables
            ? (int)variable
            : throw fields.Error($"the header declares {_variables} variables, and this is past them");
}
