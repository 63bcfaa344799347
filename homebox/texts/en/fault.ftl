## These go out by SMS too. Keep to the GSM alphabet.

fault-sms = Homebox of { $name }: { $text }
fault-mended = Mended. This fault of { $time } is over: "{ $text }"

fault-unworn = The fall sensor has not been worn for hours, so a fall would go unnoticed. Please ask whether all is well.
fault-silent = There has been no signal from the fall sensor for hours, so a fall would go unnoticed. Please ask whether all is well.
fault-no-sensor = No sensor that can notice a fall is set up.
fault-unplugged = The receiver for the { $source } is unplugged or broken. Please check its cable.
fault-unheard-phone = The box cannot receive the phone's signal. Its page says why; please have its network and settings checked.
fault-unheard-bluetooth = The box's Bluetooth does not work, so it cannot receive the { $source }. Please have it checked.
fault-battery-low = The battery of the { $source } is low. Please charge it.
fault-battery-empty = The battery of the { $source } is empty. Please charge it.
fault-sensor-dead = Part of the { $source } has stopped working ({ $sites }). Please have it checked.
fault-false-signal = The readings of the { $source } cannot be right, so a fall may go unnoticed. Please have its settings checked.
fault-away = Away mode is on for { $days ->
        [one] one day
       *[other] { $days } days
    }. You will not be told when the fall sensor is not worn. Alarms still go out.
fault-back = Away mode is off. You will be told again when the fall sensor is not worn.

fault-checking = Being checked.
fault-modem-ok = SMS and calls are ready.
fault-modem-missing = The modem is unplugged or cannot be used, so no SMS or call can go out.
fault-modem-silent = The modem does not answer, so no SMS or call can go out.
fault-modem-restarted = The modem keeps restarting, so an SMS or call may not go out.
fault-modem-sim = The SIM card is missing or broken, so no SMS or call can go out.
fault-modem-pin = The SIM card is locked by its PIN, so no SMS or call can go out.
fault-modem-network = There is no mobile network, so no SMS or call can go out.
fault-modem-weak = The mobile signal is very weak, so an SMS or call may not go out.
fault-sms-refused = SMS cannot be sent. Please check the credit on the SIM card.
fault-undelivered = An SMS did not reach { $who }. Please check the number.
fault-broker-ok = The alarm server is connected.
fault-broker-unreachable = The alarm server (MQTT) cannot be reached. Please check the internet connection.
fault-broker-refused = The alarm server (MQTT) does not accept the box. Please check its user name and password.
fault-broker-certificate = The certificate of the alarm server (MQTT) cannot be checked, so no alarm can go there.
fault-nobody = No way to call for help is set up. An alarm would reach nobody.
fault-no-modem = No modem is set up, so the contacts get no SMS or call.

fault-disk = The memory card is full or broken. Alarms still go out, but a power cut could lose one.
fault-damaged = A damaged file was found and set aside. If an alarm was open, please check that all is well.
fault-restarted = The box has restarted, perhaps after a power cut. It is running again.
fault-started-again = The box was stopped briefly and is running again.
fault-restarting = The box keeps restarting and may miss a fall. Please check its power supply.
fault-self-test-passed = The self-test found nothing wrong.
fault-self-test-failed = The self-test found: { $text }
