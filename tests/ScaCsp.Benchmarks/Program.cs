// Prints the tables of docs/speed.md and docs/results.md.
using ScaCsp.Benchmarks;

switch (args)
{
    case ["speed", .. var peerScript] when peerScript.Length <= 1:
        SpeedReport.Print(peerScript.FirstOrDefault());
        KernelReport.Print();
        StreamingReport.Print();
        return 0;
    case ["scaling"]:
        ScalingReport.Print();
        return 0;
    case ["accuracy", var dataFolder]:
        AccuracyReport.Print(dataFolder);
        return 0;
    default:
        Console.Error.WriteLine("Usage: speed [PEER_SCRIPT.py] | scaling | accuracy DATA_FOLDER");
        return 2;
}
