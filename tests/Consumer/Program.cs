using HsCheck;

// .ci/run copies this program out of the checkout, and builds it against the packed library.
KripkeStructure model = KripkeStructure.Load(args[0]);
CheckResult clash = ModelChecker.Check(model, Formula.Parse("always {!(e0 & e1)}"));
CheckResult grant = ModelChecker.Check(model, Formula.Parse("EF e1"), new CheckOptions { Witness = true });
string found = $"{string.Join(' ', clash.Counterexample!.Track)}, {string.Join(' ', grant.Witness!.Track)}";
Console.WriteLine(found);
return found == "w0 w1 w3 w8, w0 w2 w4" ? 0 : 1;
