source-shirt = Shirt
source-trousers = Hose
source-glove = Handschuh
source-phone = Handy
source-accelerometer = Bewegungssensor
source-heart_rate = Pulsgurt
source-oximeter = Oximeter
source-replay = Aufnahme
