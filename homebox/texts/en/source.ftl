source-shirt = shirt
source-trousers = trousers
source-glove = glove
source-phone = phone
source-accelerometer = motion sensor
source-heart_rate = heart-rate strap
source-oximeter = oximeter
source-replay = recording
