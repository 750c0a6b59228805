"""One invented power curve, as each kind of file writes it."""

CURVE = [[3, 0], [8, 5], [12, 10]]
WTG = b"""<?xml version="1.0"?><WindTurbineGenerator Description="Test 10 kW" RotorDiameter="8">
<PerformanceTable AirDensity="1.0"><DataPoint WindSpeed="3" PowerOutput="1"/></PerformanceTable>
<PerformanceTable AirDensity="1.225"><StartStopStrategy LowSpeedCutIn="3" HighSpeedCutOut="20"/>
<DataPoint WindSpeed="3" PowerOutput="0"/><DataPoint WindSpeed="8" PowerOutput="5000"/>
<DataPoint WindSpeed="12" PowerOutput="10000"/></PerformanceTable></WindTurbineGenerator>"""
POW = "\n".join(f'"{v}"' for v in ["Test", 8, 0, 20, 3, 0, 0, 1, 2, 4, 7]).encode()
